! A DPD at fixed scales: evolution, values and files.

recursive function cdpd_dpd_evolve(dpd, mu1, nf1, mu2, nf2, status) result(out)
  type(cdpd_dpd), intent(in) :: dpd
  real(c_double), intent(in) :: mu1, mu2
  integer(c_int), intent(in) :: nf1, nf2
  integer, intent(out), optional :: status
  type(cdpd_dpd) :: out
  interface
    integer(c_int) function c_dpd_evolve(dpd, mu1, nf1, mu2, nf2, out) &
        bind(c, name="cdpd_dpd_evolve")
      import
      type(c_ptr), value :: dpd
      real(c_double), value :: mu1, mu2
      integer(c_int), value :: nf1, nf2
      type(c_ptr), intent(out) :: out
    end function
  end interface
  call finish(c_dpd_evolve(dpd%ptr, mu1, nf1, mu2, nf2, out%ptr), status)
end function

recursive subroutine cdpd_dpd_evolve_into(dpd, mu1, nf1, mu2, nf2, result, status)
  type(cdpd_dpd), intent(in) :: dpd
  real(c_double), intent(in) :: mu1, mu2
  integer(c_int), intent(in) :: nf1, nf2
  type(cdpd_dpd), intent(inout) :: result
  integer, intent(out), optional :: status
  interface
    integer(c_int) function c_dpd_evolve_into(dpd, mu1, nf1, mu2, nf2, result) &
        bind(c, name="cdpd_dpd_evolve_into")
      import
      type(c_ptr), value :: dpd, result
      real(c_double), value :: mu1, mu2
      integer(c_int), value :: nf1, nf2
    end function
  end interface
  call finish(c_dpd_evolve_into(dpd%ptr, mu1, nf1, mu2, nf2, result%ptr), status)
end subroutine

recursive function cdpd_dpd_evolve_selected(dpd, mu1, nf1, mu2, nf2, pids1, pids2, status) &
    result(out)
  type(cdpd_dpd), intent(in) :: dpd
  real(c_double), intent(in) :: mu1, mu2
  integer(c_int), intent(in) :: nf1, nf2, pids1(:), pids2(:)
  integer, intent(out), optional :: status
  type(cdpd_dpd) :: out
  interface
    integer(c_int) function c_dpd_evolve_selected(dpd, mu1, nf1, mu2, nf2, n1, pids1, n2, pids2, &
        out) bind(c, name="cdpd_dpd_evolve_selected")
      import
      type(c_ptr), value :: dpd
      real(c_double), value :: mu1, mu2
      integer(c_int), value :: nf1, nf2
      integer(c_size_t), value :: n1, n2
      integer(c_int), intent(in) :: pids1(*), pids2(*)
      type(c_ptr), intent(out) :: out
    end function
  end interface
  integer(c_size_t) :: n1, n2
  n1 = size(pids1, kind=c_size_t)
  n2 = size(pids2, kind=c_size_t)
  call finish(c_dpd_evolve_selected(dpd%ptr, mu1, nf1, mu2, nf2, n1, pids1, n2, pids2, out%ptr), &
      status)
end function

recursive function cdpd_dpd_add(a, b, status) result(out)
  type(cdpd_dpd), intent(in) :: a, b
  integer, intent(out), optional :: status
  type(cdpd_dpd) :: out
  interface
    integer(c_int) function c_dpd_add(a, b, out) bind(c, name="cdpd_dpd_add")
      import
      type(c_ptr), value :: a, b
      type(c_ptr), intent(out) :: out
    end function
  end interface
  call finish(c_dpd_add(a%ptr, b%ptr, out%ptr), status)
end function

recursive function cdpd_dpd_multiply(dpd, factor, status) result(out)
  type(cdpd_dpd), intent(in) :: dpd
  real(c_double), intent(in) :: factor
  integer, intent(out), optional :: status
  type(cdpd_dpd) :: out
  interface
    integer(c_int) function c_dpd_multiply(dpd, factor, out) bind(c, name="cdpd_dpd_multiply")
      import
      type(c_ptr), value :: dpd
      real(c_double), value :: factor
      type(c_ptr), intent(out) :: out
    end function
  end interface
  call finish(c_dpd_multiply(dpd%ptr, factor, out%ptr), status)
end function

recursive function cdpd_dpd_conjugate(dpd, status) result(out)
  type(cdpd_dpd), intent(in) :: dpd
  integer, intent(out), optional :: status
  type(cdpd_dpd) :: out
  interface
    integer(c_int) function c_dpd_conjugate(dpd, out) bind(c, name="cdpd_dpd_conjugate")
      import
      type(c_ptr), value :: dpd
      type(c_ptr), intent(out) :: out
    end function
  end interface
  call finish(c_dpd_conjugate(dpd%ptr, out%ptr), status)
end function

recursive subroutine cdpd_dpd_scales(dpd, mu, nf, status)
  type(cdpd_dpd), intent(in) :: dpd
  real(c_double), intent(out) :: mu(:)
  integer(c_int), intent(out), optional :: nf(:)
  integer, intent(out), optional :: status
  interface
    integer(c_int) function c_dpd_scales(dpd, mu, nf) bind(c, name="cdpd_dpd_scales")
      import
      type(c_ptr), value :: dpd
      real(c_double), intent(out) :: mu(*)
      integer(c_int), intent(out) :: nf(*)
    end function
  end interface
  integer(c_int) :: found(2), code
  code = CDPD_OK
  call require_shape("mu", shape(mu), [2], code)
  if (present(nf)) call require_shape("nf", shape(nf), [2], code)
  if (code == CDPD_OK) code = c_dpd_scales(dpd%ptr, mu, found)
  if (code /= CDPD_OK) mu = NAN
  if (code == CDPD_OK .and. present(nf)) nf = found
  if (code /= CDPD_OK .and. present(nf)) nf = -1
  call finish(code, status)
end subroutine

recursive subroutine cdpd_dpd_describe(dpd, text, status)
  type(cdpd_dpd), intent(in) :: dpd
  character(:), allocatable, intent(out) :: text
  integer, intent(out), optional :: status
  interface
    integer(c_int) function c_dpd_describe(dpd, size, text, length) &
        bind(c, name="cdpd_dpd_describe")
      import
      type(c_ptr), value :: dpd, text
      integer(c_size_t), value :: size
      integer(c_size_t), intent(out) :: length
    end function
  end interface
  character(kind=c_char), allocatable, target :: buffer(:)
  type(c_ptr) :: start
  integer(c_size_t) :: length
  integer(c_int) :: code
  code = c_dpd_describe(dpd%ptr, 0_c_size_t, c_null_ptr, length)
  allocate (buffer(length + 1))
  start = c_loc(buffer) ! As an argument, gfortran 12 gives this a hidden length.
  if (code == CDPD_OK) code = c_dpd_describe(dpd%ptr, size(buffer, kind=c_size_t), start, length)
  allocate (character(length) :: text)
  call from_c(start, text)
  call finish(code, status)
end subroutine

recursive function cdpd_dpd_xxf(dpd, pid1, pid2, x1, x2, y, status) result(out)
  type(cdpd_dpd), intent(in) :: dpd
  integer(c_int), intent(in) :: pid1, pid2
  real(c_double), intent(in) :: x1, x2, y
  integer, intent(out), optional :: status
  real(c_double) :: out
  interface
    integer(c_int) function c_dpd_xxf(dpd, pid1, pid2, x1, x2, y, out) bind(c, name="cdpd_dpd_xxf")
      import
      type(c_ptr), value :: dpd
      integer(c_int), value :: pid1, pid2
      real(c_double), value :: x1, x2, y
      real(c_double), intent(out) :: out
    end function
  end interface
  call finish(c_dpd_xxf(dpd%ptr, pid1, pid2, x1, x2, y, out), status)
end function

recursive function cdpd_dpd_xxf_estimate(dpd, pid1, pid2, x1, x2, y, error, status) result(value)
  type(cdpd_dpd), intent(in) :: dpd
  integer(c_int), intent(in) :: pid1, pid2
  real(c_double), intent(in) :: x1, x2, y
  real(c_double), intent(out), optional :: error
  integer, intent(out), optional :: status
  real(c_double) :: value
  interface
    integer(c_int) function c_dpd_xxf_estimate(dpd, pid1, pid2, x1, x2, y, value, error) &
        bind(c, name="cdpd_dpd_xxf_estimate")
      import
      type(c_ptr), value :: dpd
      integer(c_int), value :: pid1, pid2
      real(c_double), value :: x1, x2, y
      real(c_double), intent(out) :: value, error
    end function
  end interface
  real(c_double) :: found_error
  call finish(c_dpd_xxf_estimate(dpd%ptr, pid1, pid2, x1, x2, y, value, found_error), status)
  if (present(error)) error = found_error
end function

recursive subroutine cdpd_dpd_xxf_all(dpd, x1, x2, y, out, status)
  type(cdpd_dpd), intent(in) :: dpd
  real(c_double), intent(in) :: x1, x2, y
  real(c_double), intent(out) :: out(-6:, -6:)
  integer, intent(out), optional :: status
  interface
    integer(c_int) function c_dpd_xxf_all(dpd, x1, x2, y, out) bind(c, name="cdpd_dpd_xxf_all")
      import
      type(c_ptr), value :: dpd
      real(c_double), value :: x1, x2, y
      real(c_double), intent(out) :: out(*)
    end function
  end interface
  integer(c_int) :: code
  code = CDPD_OK
  call require_shape("out", shape(out), [13, 13], code)
  if (code == CDPD_OK) code = c_dpd_xxf_all(dpd%ptr, x1, x2, y, out)
  if (code /= CDPD_OK) out = NAN
  if (code == CDPD_OK) call transpose_square(13, out)
  call finish(code, status)
end subroutine

recursive subroutine cdpd_dpd_xxf_many(dpd, pid1, pid2, x1, x2, y, out, status)
  type(cdpd_dpd), intent(in) :: dpd
  integer(c_int), intent(in) :: pid1, pid2
  real(c_double), intent(in) :: x1(:), x2(:), y(:)
  real(c_double), intent(out) :: out(:)
  integer, intent(out), optional :: status
  interface
    integer(c_int) function c_dpd_xxf_many(dpd, pid1, pid2, n, x1, x2, y, out) &
        bind(c, name="cdpd_dpd_xxf_many")
      import
      type(c_ptr), value :: dpd
      integer(c_int), value :: pid1, pid2
      integer(c_size_t), value :: n
      real(c_double), intent(in) :: x1(*), x2(*), y(*)
      real(c_double), intent(out) :: out(*)
    end function
  end interface
  integer(c_size_t) :: n
  integer(c_int) :: code
  n = size(x1, kind=c_size_t)
  code = CDPD_OK
  call require_shape("x2", shape(x2), [int(n)], code)
  call require_shape("y", shape(y), [int(n)], code)
  call require_shape("out", shape(out), [int(n)], code)
  if (code == CDPD_OK) code = c_dpd_xxf_many(dpd%ptr, pid1, pid2, n, x1, x2, y, out)
  if (code /= CDPD_OK) out = NAN
  call finish(code, status)
end subroutine

recursive function cdpd_dpd_node_count(dpd, status) result(out)
  type(cdpd_dpd), intent(in) :: dpd
  integer, intent(out), optional :: status
  integer(c_int) :: out
  interface
    integer(c_int) function c_dpd_node_count(dpd, out) bind(c, name="cdpd_dpd_node_count")
      import
      type(c_ptr), value :: dpd
      integer(c_size_t), intent(out) :: out
    end function
  end interface
  integer(c_size_t) :: found
  call finish(c_dpd_node_count(dpd%ptr, found), status)
  out = int(found, c_int)
end function

! out(:, i) is x1, x2 and y of node i.
recursive subroutine cdpd_dpd_nodes(dpd, out, status)
  type(cdpd_dpd), intent(in) :: dpd
  real(c_double), intent(out) :: out(:, :)
  integer, intent(out), optional :: status
  interface
    integer(c_int) function c_dpd_nodes(dpd, n, out) bind(c, name="cdpd_dpd_nodes")
      import
      type(c_ptr), value :: dpd
      integer(c_size_t), value :: n
      real(c_double), intent(out) :: out(*)
    end function
  end interface
  integer(c_size_t) :: n
  integer(c_int) :: code
  n = size(out, 2, c_size_t)
  code = CDPD_OK
  call require_shape("out", shape(out), [3, int(n)], code)
  if (code == CDPD_OK) code = c_dpd_nodes(dpd%ptr, n, out)
  if (code /= CDPD_OK) out = NAN
  call finish(code, status)
end subroutine

recursive subroutine cdpd_dpd_node_values(dpd, pid1, pid2, out, status)
  type(cdpd_dpd), intent(in) :: dpd
  integer(c_int), intent(in) :: pid1, pid2
  real(c_double), intent(out) :: out(:)
  integer, intent(out), optional :: status
  interface
    integer(c_int) function c_dpd_node_values(dpd, pid1, pid2, n, out) &
        bind(c, name="cdpd_dpd_node_values")
      import
      type(c_ptr), value :: dpd
      integer(c_int), value :: pid1, pid2
      integer(c_size_t), value :: n
      real(c_double), intent(out) :: out(*)
    end function
  end interface
  integer(c_size_t) :: n
  n = size(out, kind=c_size_t)
  call finish(c_dpd_node_values(dpd%ptr, pid1, pid2, n, out), status)
end subroutine

recursive subroutine cdpd_dpd_set_node_values(dpd, pid1, pid2, values, status)
  type(cdpd_dpd), intent(inout) :: dpd
  integer(c_int), intent(in) :: pid1, pid2
  real(c_double), intent(in) :: values(:)
  integer, intent(out), optional :: status
  interface
    integer(c_int) function c_dpd_set_node_values(dpd, pid1, pid2, n, values) &
        bind(c, name="cdpd_dpd_set_node_values")
      import
      type(c_ptr), value :: dpd
      integer(c_int), value :: pid1, pid2
      integer(c_size_t), value :: n
      real(c_double), intent(in) :: values(*)
    end function
  end interface
  integer(c_size_t) :: n
  n = size(values, kind=c_size_t)
  call finish(c_dpd_set_node_values(dpd%ptr, pid1, pid2, n, values), status)
end subroutine

recursive subroutine cdpd_dpd_save(dpd, path, status)
  type(cdpd_dpd), intent(in) :: dpd
  character(*), intent(in) :: path
  integer, intent(out), optional :: status
  interface
    integer(c_int) function c_dpd_save(dpd, path) bind(c, name="cdpd_dpd_save")
      import
      type(c_ptr), value :: dpd
      character(kind=c_char), intent(in) :: path(*)
    end function
  end interface
  call finish(c_dpd_save(dpd%ptr, to_c(path)), status)
end subroutine

recursive function cdpd_dpd_load(path, status) result(out)
  character(*), intent(in) :: path
  integer, intent(out), optional :: status
  type(cdpd_dpd) :: out
  interface
    integer(c_int) function c_dpd_load(path, out) bind(c, name="cdpd_dpd_load")
      import
      character(kind=c_char), intent(in) :: path(*)
      type(c_ptr), intent(out) :: out
    end function
  end interface
  call finish(c_dpd_load(to_c(path), out%ptr), status)
end function

recursive subroutine cdpd_dpd_free(dpd)
  type(cdpd_dpd), intent(inout) :: dpd
  interface
    subroutine c_dpd_free(dpd) bind(c, name="cdpd_dpd_free")
      import
      type(c_ptr), value :: dpd
    end subroutine
  end interface
  call c_dpd_free(dpd%ptr)
  dpd%ptr = c_null_ptr
end subroutine
