! What all calls share: failures, strings and arrays.

recursive subroutine finish(code, status)
  integer(c_int), intent(in) :: code
  integer, intent(out), optional :: status
  if (present(status)) then
    status = code
  else if (code /= CDPD_OK) then
    call stop_with("chebdpd: "//cdpd_last_error()//c_new_line)
  end if
end subroutine

! A Fortran write could hang here, since the failed function may stand in another one's list.
recursive subroutine stop_with(message)
  character(*), intent(in) :: message
  interface
    integer(c_size_t) function c_write(file, text, length) bind(c, name="write")
      import
      integer(c_int), value :: file
      character(kind=c_char), intent(in) :: text(*)
      integer(c_size_t), value :: length
    end function
  end interface
  integer(c_int), parameter :: STDERR = 2
  integer(c_size_t) :: written
  written = c_write(STDERR, message, len(message, c_size_t))
  error stop 1
end subroutine

! Leaves the message for cdpd_last_error.
recursive function refuse(message) result(code)
  character(*), intent(in) :: message
  integer(c_int) :: code
  interface
    integer(c_int) function c_refuse(message) bind(c, name="cdpd_module_refuse_")
      import
      character(kind=c_char), intent(in) :: message(*)
    end function
  end interface
  code = c_refuse(to_c(message))
end function

recursive subroutine require_shape(name, found, wanted, code)
  character(*), intent(in) :: name
  integer, intent(in) :: found(:), wanted(:)
  integer(c_int), intent(inout) :: code
  character(64) :: has, needs
  if (code /= CDPD_OK .or. all(found == wanted)) return
  write (has, '(*(i0, :, ", "))') found
  write (needs, '(*(i0, :, ", "))') wanted
  code = refuse("`"//name//"` has shape ("//trim(has)//"), but must have ("//trim(needs)//")")
end subroutine

recursive function to_c(text)
  character(*), intent(in) :: text
  character(len_trim(text) + 1, c_char) :: to_c
  to_c = text
  to_c(len(to_c):) = c_null_char
end function

recursive subroutine from_c(start, text)
  type(c_ptr), intent(in) :: start
  character(*), intent(out) :: text
  character(kind=c_char), pointer :: letters(:)
  integer :: i
  call c_f_pointer(start, letters, [len(text)])
  do i = 1, len(text)
    text(i:i) = letters(i)
  end do
end subroutine

! Between C's order of two indices and Fortran's.
recursive subroutine transpose_square(n, matrix)
  integer, intent(in) :: n
  real(c_double), intent(inout) :: matrix(n, n)
  real(c_double) :: upper
  integer :: i, j
  do j = 2, n
    do i = 1, j - 1
      upper = matrix(i, j)
      matrix(i, j) = matrix(j, i)
      matrix(j, i) = upper
    end do
  end do
end subroutine

recursive subroutine transpose_pairs(n, pairs)
  integer(c_size_t), intent(in) :: n
  real(c_double), intent(inout) :: pairs(13, 13, n)
  integer(c_size_t) :: i
  do i = 1, n
    call transpose_square(13, pairs(:, :, i))
  end do
end subroutine

recursive subroutine pairs_to_c(n, pairs, copy, code)
  integer(c_size_t), intent(in) :: n
  real(c_double), intent(in) :: pairs(*)
  real(c_double), allocatable, intent(out) :: copy(:)
  integer(c_int), intent(inout) :: code
  integer :: failed
  if (code /= CDPD_OK) return
  allocate (copy(169*n), stat=failed)
  if (failed /= 0) then
    code = refuse("out of memory for a copy of the matrices")
    code = CDPD_ERROR_MEMORY
    return
  end if
  copy(:) = pairs(:169*n)
  call transpose_pairs(n, copy)
end subroutine

recursive function weights_or_ones(terms, weights)
  integer(c_size_t), intent(in) :: terms
  real(c_double), intent(in), optional :: weights(:)
  real(c_double) :: weights_or_ones(terms)
  weights_or_ones = 1
  if (present(weights)) weights_or_ones = weights
end function
