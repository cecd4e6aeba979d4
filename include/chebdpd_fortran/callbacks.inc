! The C callbacks that run the user's procedures. With an empty binding name they are not global.

! By way of its bytes, since flang warns of a C pointer to a type that C lacks.
recursive function callbacks_at(user) result(given)
  type(c_ptr), intent(in) :: user
  type(callbacks) :: given
  integer(c_int8_t), pointer :: bytes(:)
  call c_f_pointer(user, bytes, [storage_size(given)/8])
  given = transfer(bytes, given)
end function

recursive integer(c_int) function call_pdf(x, xf, user) bind(c, name="")
  real(c_double), value :: x
  real(c_double), intent(inout) :: xf(-6:6)
  type(c_ptr), value :: user
  type(callbacks) :: given
  given = callbacks_at(user)
  call given%pdf(x, xf)
  call_pdf = 0
end function

recursive integer(c_int) function call_dpd(x1, x2, y, xxf, user) bind(c, name="")
  real(c_double), value :: x1, x2, y
  real(c_double), intent(inout) :: xxf(-6:6, -6:6)
  type(c_ptr), value :: user
  type(callbacks) :: given
  given = callbacks_at(user)
  call given%dpd(x1, x2, y, xxf)
  call transpose_square(13, xxf)
  call_dpd = 0
end function

recursive integer(c_int) function call_start(y, y_middle, mu0, nf0, user) bind(c, name="")
  real(c_double), value :: y, y_middle
  real(c_double), intent(out) :: mu0
  integer(c_int), intent(inout) :: nf0
  type(c_ptr), value :: user
  type(callbacks) :: given
  given = callbacks_at(user)
  call given%start(y, y_middle, mu0, nf0)
  call_start = 0
end function

recursive integer(c_int) function call_dpd_at_start(x1, x2, y, mu0, nf0, xxf, user) bind(c, name="")
  real(c_double), value :: x1, x2, y, mu0
  integer(c_int), value :: nf0
  real(c_double), intent(inout) :: xxf(-6:6, -6:6)
  type(c_ptr), value :: user
  type(callbacks) :: given
  given = callbacks_at(user)
  call given%dpd_at_start(x1, x2, y, mu0, nf0, xxf)
  call transpose_square(13, xxf)
  call_dpd_at_start = 0
end function

recursive integer(c_int) function call_colour_dpd(x1, x2, y, mu0, nf0, xxf, user) bind(c, name="")
  real(c_double), value :: x1, x2, y, mu0
  integer(c_int), value :: nf0
  real(c_double), intent(inout) :: xxf(-6:7, -6:7)
  type(c_ptr), value :: user
  type(callbacks) :: given
  given = callbacks_at(user)
  call given%colour_dpd(x1, x2, y, mu0, nf0, xxf)
  call transpose_square(14, xxf)
  call_colour_dpd = 0
end function

recursive integer(c_int) function call_kernel(z, zb, value, user) bind(c, name="")
  real(c_double), value :: z, zb
  real(c_double), intent(out) :: value
  type(c_ptr), value :: user
  type(callbacks) :: given
  given = callbacks_at(user)
  value = given%kernel(z, zb)
  call_kernel = 0
end function

recursive integer(c_int) function call_quantity(lent, factor1, factor2, n, values, user) &
    bind(c, name="")
  type(c_ptr), value :: lent, user
  real(c_double), value :: factor1, factor2
  integer(c_size_t), value :: n
  real(c_double), intent(out) :: values(n)
  type(callbacks) :: given
  given = callbacks_at(user)
  call given%quantity(cdpd_collision(lent), factor1, factor2, values)
  call_quantity = 0
end function

! What C needs to run a kernel that may be absent.
recursive subroutine wrap_kernel(regular, adapter, user)
  procedure(cdpd_kernel_fn), optional :: regular
  type(c_funptr), intent(out) :: adapter
  type(callbacks), intent(inout) :: user
  adapter = c_null_funptr
  if (present(regular)) then
    user%kernel => regular
    adapter = c_funloc(call_kernel)
  end if
end subroutine

! Here `user` holds the procedure pointer itself: see cdpd_set_progress.
recursive integer(c_int) function call_progress(task, fraction, user) bind(c, name="")
  type(c_ptr), value :: task, user
  real(c_double), value :: fraction
  type(progress_callback) :: given
  character(c_strlen(task)) :: name
  logical :: cancel
  given = transfer(user, given)
  call from_c(task, name)
  cancel = .false.
  call given%progress(name, fraction, cancel)
  call_progress = merge(1_c_int, 0_c_int, cancel)
end function
