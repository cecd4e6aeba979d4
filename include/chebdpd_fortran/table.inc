! Tables: a DPD at any scales.

recursive function cdpd_table_new(dpd, mu_min, mu_max, status) result(out)
  type(cdpd_dpd), intent(in) :: dpd
  real(c_double), intent(in) :: mu_min, mu_max
  integer, intent(out), optional :: status
  type(cdpd_table) :: out
  interface
    integer(c_int) function c_table_new(dpd, mu_min, mu_max, out) bind(c, name="cdpd_table_new")
      import
      type(c_ptr), value :: dpd
      real(c_double), value :: mu_min, mu_max
      type(c_ptr), intent(out) :: out
    end function
  end interface
  call finish(c_table_new(dpd%ptr, mu_min, mu_max, out%ptr), status)
end function

recursive function cdpd_table_new_fixed_nf(dpd, mu_min, mu_max, nf, status) result(out)
  type(cdpd_dpd), intent(in) :: dpd
  real(c_double), intent(in) :: mu_min, mu_max
  integer(c_int), intent(in) :: nf
  integer, intent(out), optional :: status
  type(cdpd_table) :: out
  interface
    integer(c_int) function c_table_new_fixed_nf(dpd, mu_min, mu_max, nf, out) &
        bind(c, name="cdpd_table_new_fixed_nf")
      import
      type(c_ptr), value :: dpd
      real(c_double), value :: mu_min, mu_max
      integer(c_int), value :: nf
      type(c_ptr), intent(out) :: out
    end function
  end interface
  call finish(c_table_new_fixed_nf(dpd%ptr, mu_min, mu_max, nf, out%ptr), status)
end function

recursive function cdpd_table_conjugate(table, status) result(out)
  type(cdpd_table), intent(in) :: table
  integer, intent(out), optional :: status
  type(cdpd_table) :: out
  interface
    integer(c_int) function c_table_conjugate(table, out) bind(c, name="cdpd_table_conjugate")
      import
      type(c_ptr), value :: table
      type(c_ptr), intent(out) :: out
    end function
  end interface
  call finish(c_table_conjugate(table%ptr, out%ptr), status)
end function

recursive function cdpd_table_dpd(table, status) result(out)
  type(cdpd_table), intent(in) :: table
  integer, intent(out), optional :: status
  type(cdpd_dpd) :: out
  interface
    integer(c_int) function c_table_dpd(table, out) bind(c, name="cdpd_table_dpd")
      import
      type(c_ptr), value :: table
      type(c_ptr), intent(out) :: out
    end function
  end interface
  call finish(c_table_dpd(table%ptr, out%ptr), status)
end function

recursive subroutine cdpd_table_mu_range(table, out, status)
  type(cdpd_table), intent(in) :: table
  real(c_double), intent(out) :: out(:)
  integer, intent(out), optional :: status
  interface
    integer(c_int) function c_table_mu_range(table, out) bind(c, name="cdpd_table_mu_range")
      import
      type(c_ptr), value :: table
      real(c_double), intent(out) :: out(*)
    end function
  end interface
  integer(c_int) :: code
  code = CDPD_OK
  call require_shape("out", shape(out), [2], code)
  if (code == CDPD_OK) code = c_table_mu_range(table%ptr, out)
  if (code /= CDPD_OK) out = NAN
  call finish(code, status)
end subroutine

recursive function cdpd_table_nf(table, mu, status) result(out)
  type(cdpd_table), intent(in) :: table
  real(c_double), intent(in) :: mu
  integer, intent(out), optional :: status
  integer(c_int) :: out
  interface
    integer(c_int) function c_table_nf(table, mu, out) bind(c, name="cdpd_table_nf")
      import
      type(c_ptr), value :: table
      real(c_double), value :: mu
      integer(c_int), intent(out) :: out
    end function
  end interface
  call finish(c_table_nf(table%ptr, mu, out), status)
end function

recursive subroutine cdpd_table_set_budget(table, bytes, status)
  type(cdpd_table), intent(inout) :: table
  integer(c_int64_t), intent(in) :: bytes
  integer, intent(out), optional :: status
  interface
    integer(c_int) function c_table_set_budget(table, bytes) bind(c, name="cdpd_table_set_budget")
      import
      type(c_ptr), value :: table
      integer(c_size_t), value :: bytes
    end function
  end interface
  character(20) :: digits
  integer(c_int) :: code
  code = CDPD_OK
  write (digits, '(i0)') bytes
  if (bytes < 0) code = refuse("bytes = "//trim(digits)//", but must not be negative")
  if (code == CDPD_OK) code = c_table_set_budget(table%ptr, int(bytes, c_size_t))
  call finish(code, status)
end subroutine

recursive function cdpd_table_memory(table, status) result(out)
  type(cdpd_table), intent(in) :: table
  integer, intent(out), optional :: status
  integer(c_int64_t) :: out
  interface
    integer(c_int) function c_table_memory(table, out) bind(c, name="cdpd_table_memory")
      import
      type(c_ptr), value :: table
      integer(c_size_t), intent(out) :: out
    end function
  end interface
  integer(c_size_t) :: found
  call finish(c_table_memory(table%ptr, found), status)
  out = int(found, c_int64_t)
end function

recursive subroutine cdpd_table_prepare(table, pids1, pids2, status)
  type(cdpd_table), intent(in) :: table
  integer(c_int), intent(in) :: pids1(:), pids2(:)
  integer, intent(out), optional :: status
  interface
    integer(c_int) function c_table_prepare(table, n1, pids1, n2, pids2) &
        bind(c, name="cdpd_table_prepare")
      import
      type(c_ptr), value :: table
      integer(c_size_t), value :: n1, n2
      integer(c_int), intent(in) :: pids1(*), pids2(*)
    end function
  end interface
  integer(c_size_t) :: n1, n2
  n1 = size(pids1, kind=c_size_t)
  n2 = size(pids2, kind=c_size_t)
  call finish(c_table_prepare(table%ptr, n1, pids1, n2, pids2), status)
end subroutine

recursive function cdpd_table_xxf(table, pid1, pid2, x1, x2, y, mu1, mu2, status) result(out)
  type(cdpd_table), intent(in) :: table
  integer(c_int), intent(in) :: pid1, pid2
  real(c_double), intent(in) :: x1, x2, y, mu1, mu2
  integer, intent(out), optional :: status
  real(c_double) :: out
  interface
    integer(c_int) function c_table_xxf(table, pid1, pid2, x1, x2, y, mu1, mu2, out) &
        bind(c, name="cdpd_table_xxf")
      import
      type(c_ptr), value :: table
      integer(c_int), value :: pid1, pid2
      real(c_double), value :: x1, x2, y, mu1, mu2
      real(c_double), intent(out) :: out
    end function
  end interface
  call finish(c_table_xxf(table%ptr, pid1, pid2, x1, x2, y, mu1, mu2, out), status)
end function

recursive subroutine cdpd_table_xxf_all(table, x1, x2, y, mu1, mu2, out, status)
  type(cdpd_table), intent(in) :: table
  real(c_double), intent(in) :: x1, x2, y, mu1, mu2
  real(c_double), intent(out) :: out(-6:, -6:)
  integer, intent(out), optional :: status
  interface
    integer(c_int) function c_table_xxf_all(table, x1, x2, y, mu1, mu2, out) &
        bind(c, name="cdpd_table_xxf_all")
      import
      type(c_ptr), value :: table
      real(c_double), value :: x1, x2, y, mu1, mu2
      real(c_double), intent(out) :: out(*)
    end function
  end interface
  integer(c_int) :: code
  code = CDPD_OK
  call require_shape("out", shape(out), [13, 13], code)
  if (code == CDPD_OK) code = c_table_xxf_all(table%ptr, x1, x2, y, mu1, mu2, out)
  if (code /= CDPD_OK) out = NAN
  if (code == CDPD_OK) call transpose_square(13, out)
  call finish(code, status)
end subroutine

recursive subroutine cdpd_table_xxf_many(table, pid1, pid2, x1, x2, y, mu1, mu2, out, status)
  type(cdpd_table), intent(in) :: table
  integer(c_int), intent(in) :: pid1, pid2
  real(c_double), intent(in) :: x1(:), x2(:), y(:), mu1(:), mu2(:)
  real(c_double), intent(out) :: out(:)
  integer, intent(out), optional :: status
  interface
    integer(c_int) function c_table_xxf_many(table, pid1, pid2, n, x1, x2, y, mu1, mu2, out) &
        bind(c, name="cdpd_table_xxf_many")
      import
      type(c_ptr), value :: table
      integer(c_int), value :: pid1, pid2
      integer(c_size_t), value :: n
      real(c_double), intent(in) :: x1(*), x2(*), y(*), mu1(*), mu2(*)
      real(c_double), intent(out) :: out(*)
    end function
  end interface
  integer(c_size_t) :: n
  integer(c_int) :: code
  n = size(x1, kind=c_size_t)
  code = CDPD_OK
  call require_shape("x2", shape(x2), [int(n)], code)
  call require_shape("y", shape(y), [int(n)], code)
  call require_shape("mu1", shape(mu1), [int(n)], code)
  call require_shape("mu2", shape(mu2), [int(n)], code)
  call require_shape("out", shape(out), [int(n)], code)
  if (code == CDPD_OK) code = c_table_xxf_many(table%ptr, pid1, pid2, n, x1, x2, y, mu1, mu2, out)
  if (code /= CDPD_OK) out = NAN
  call finish(code, status)
end subroutine

recursive subroutine cdpd_table_xxf_all_many(table, x1, x2, y, mu1, mu2, out, status)
  type(cdpd_table), intent(in) :: table
  real(c_double), intent(in) :: x1(:), x2(:), y(:), mu1(:), mu2(:)
  real(c_double), intent(out) :: out(-6:, -6:, :)
  integer, intent(out), optional :: status
  interface
    integer(c_int) function c_table_xxf_all_many(table, n, x1, x2, y, mu1, mu2, out) &
        bind(c, name="cdpd_table_xxf_all_many")
      import
      type(c_ptr), value :: table
      integer(c_size_t), value :: n
      real(c_double), intent(in) :: x1(*), x2(*), y(*), mu1(*), mu2(*)
      real(c_double), intent(out) :: out(*)
    end function
  end interface
  integer(c_size_t) :: n, i
  integer(c_int) :: code
  n = size(x1, kind=c_size_t)
  code = CDPD_OK
  call require_shape("x2", shape(x2), [int(n)], code)
  call require_shape("y", shape(y), [int(n)], code)
  call require_shape("mu1", shape(mu1), [int(n)], code)
  call require_shape("mu2", shape(mu2), [int(n)], code)
  call require_shape("out", shape(out), [13, 13, int(n)], code)
  if (code == CDPD_OK) code = c_table_xxf_all_many(table%ptr, n, x1, x2, y, mu1, mu2, out)
  if (code /= CDPD_OK) out = NAN
  do i = 1, n
    if (code == CDPD_OK) call transpose_square(13, out(:, :, i))
  end do
  call finish(code, status)
end subroutine

recursive subroutine cdpd_table_save(table, path, status)
  type(cdpd_table), intent(in) :: table
  character(*), intent(in) :: path
  integer, intent(out), optional :: status
  interface
    integer(c_int) function c_table_save(table, path) bind(c, name="cdpd_table_save")
      import
      type(c_ptr), value :: table
      character(kind=c_char), intent(in) :: path(*)
    end function
  end interface
  call finish(c_table_save(table%ptr, to_c(path)), status)
end subroutine

recursive function cdpd_table_load(path, status) result(out)
  character(*), intent(in) :: path
  integer, intent(out), optional :: status
  type(cdpd_table) :: out
  interface
    integer(c_int) function c_table_load(path, out) bind(c, name="cdpd_table_load")
      import
      character(kind=c_char), intent(in) :: path(*)
      type(c_ptr), intent(out) :: out
    end function
  end interface
  call finish(c_table_load(to_c(path), out%ptr), status)
end function

recursive subroutine cdpd_table_free(table)
  type(cdpd_table), intent(inout) :: table
  interface
    subroutine c_table_free(table) bind(c, name="cdpd_table_free")
      import
      type(c_ptr), value :: table
    end subroutine
  end interface
  call c_table_free(table%ptr)
  table%ptr = c_null_ptr
end subroutine
