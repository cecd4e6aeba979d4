! Luminosities at any scales.

recursive function cdpd_table_luminosity(a, b, pids, x, mu1, mu2, y_min, error, status) &
    result(value)
  type(cdpd_table), intent(in) :: a, b
  integer(c_int), intent(in) :: pids(:)
  real(c_double), intent(in) :: x(:), mu1, mu2, y_min
  real(c_double), intent(out), optional :: error
  integer, intent(out), optional :: status
  real(c_double) :: value
  interface
    integer(c_int) function c_table_luminosity(a, b, pids, x, mu1, mu2, y_min, value, error) &
        bind(c, name="cdpd_table_luminosity")
      import
      type(c_ptr), value :: a, b
      integer(c_int), intent(in) :: pids(*)
      real(c_double), intent(in) :: x(*)
      real(c_double), value :: mu1, mu2, y_min
      real(c_double), intent(out) :: value, error
    end function
  end interface
  real(c_double) :: found_error
  integer(c_int) :: code
  found_error = NAN
  code = CDPD_OK
  call require_shape("pids", shape(pids), [4], code)
  call require_shape("x", shape(x), [4], code)
  if (code == CDPD_OK) code = c_table_luminosity(a%ptr, b%ptr, pids, x, mu1, mu2, y_min, value, &
      found_error)
  if (code /= CDPD_OK) value = NAN
  if (present(error)) error = found_error
  call finish(code, status)
end function

recursive function cdpd_table_luminosity_sum(a, b, pids, weights, x, mu1, mu2, y_min, error, &
    status) result(value)
  type(cdpd_table), intent(in) :: a, b
  integer(c_int), intent(in) :: pids(:, :)
  real(c_double), intent(in), optional :: weights(:)
  real(c_double), intent(in) :: x(:), mu1, mu2, y_min
  real(c_double), intent(out), optional :: error
  integer, intent(out), optional :: status
  real(c_double) :: value
  interface
    integer(c_int) function c_table_luminosity_sum(a, b, terms, pids, weights, x, mu1, mu2, &
        y_min, value, error) bind(c, name="cdpd_table_luminosity_sum")
      import
      type(c_ptr), value :: a, b
      integer(c_size_t), value :: terms
      integer(c_int), intent(in) :: pids(*)
      real(c_double), intent(in) :: weights(*), x(*)
      real(c_double), value :: mu1, mu2, y_min
      real(c_double), intent(out) :: value, error
    end function
  end interface
  integer(c_size_t) :: terms
  real(c_double) :: found_error
  integer(c_int) :: code
  terms = size(pids, 2, c_size_t)
  found_error = NAN
  code = CDPD_OK
  call require_shape("pids", shape(pids), [4, int(terms)], code)
  if (present(weights)) call require_shape("weights", shape(weights), [int(terms)], code)
  call require_shape("x", shape(x), [4], code)
  if (code == CDPD_OK) code = c_table_luminosity_sum(a%ptr, b%ptr, terms, pids, &
      weights_or_ones(terms, weights), x, mu1, mu2, y_min, value, found_error)
  if (code /= CDPD_OK) value = NAN
  if (present(error)) error = found_error
  call finish(code, status)
end function

recursive subroutine cdpd_table_luminosity_many(a, b, pids, weights, x, mu1, mu2, y_min, values, &
    errors, status)
  type(cdpd_table), intent(in) :: a, b
  integer(c_int), intent(in) :: pids(:, :)
  real(c_double), intent(in), optional :: weights(:)
  real(c_double), intent(in) :: x(:, :), mu1(:), mu2(:), y_min(:)
  real(c_double), intent(out) :: values(:)
  real(c_double), intent(out), optional :: errors(:)
  integer, intent(out), optional :: status
  interface
    integer(c_int) function c_table_luminosity_many(a, b, terms, pids, weights, n, x, mu1, mu2, &
        y_min, values, errors) bind(c, name="cdpd_table_luminosity_many")
      import
      type(c_ptr), value :: a, b
      integer(c_size_t), value :: terms, n
      integer(c_int), intent(in) :: pids(*)
      real(c_double), intent(in) :: weights(*), x(*), mu1(*), mu2(*), y_min(*)
      real(c_double), intent(out) :: values(*), errors(*)
    end function
  end interface
  integer(c_size_t) :: terms, n
  real(c_double), allocatable :: found(:)
  integer(c_int) :: code
  terms = size(pids, 2, c_size_t)
  n = size(x, 2, c_size_t)
  allocate (found(n))
  code = CDPD_OK
  call require_shape("pids", shape(pids), [4, int(terms)], code)
  if (present(weights)) call require_shape("weights", shape(weights), [int(terms)], code)
  call require_shape("x", shape(x), [4, int(n)], code)
  call require_shape("mu1", shape(mu1), [int(n)], code)
  call require_shape("mu2", shape(mu2), [int(n)], code)
  call require_shape("y_min", shape(y_min), [int(n)], code)
  call require_shape("values", shape(values), [int(n)], code)
  if (present(errors)) call require_shape("errors", shape(errors), [int(n)], code)
  if (code == CDPD_OK) code = c_table_luminosity_many(a%ptr, b%ptr, terms, pids, &
      weights_or_ones(terms, weights), n, x, mu1, mu2, y_min, values, found)
  if (code /= CDPD_OK) values = NAN
  if (code == CDPD_OK .and. present(errors)) errors = found
  if (code /= CDPD_OK .and. present(errors)) errors = NAN
  call finish(code, status)
end subroutine

recursive function cdpd_table_sigma_eff(a, b, pdf, pids, weights, x, mu1, mu2, y_min, error, &
    status) result(value)
  type(cdpd_table), intent(in) :: a, b
  type(cdpd_pdf), intent(in) :: pdf
  integer(c_int), intent(in) :: pids(:, :)
  real(c_double), intent(in), optional :: weights(:)
  real(c_double), intent(in) :: x(:), mu1, mu2, y_min
  real(c_double), intent(out), optional :: error
  integer, intent(out), optional :: status
  real(c_double) :: value
  interface
    integer(c_int) function c_table_sigma_eff(a, b, pdf, terms, pids, weights, x, mu1, mu2, &
        y_min, value, error) bind(c, name="cdpd_table_sigma_eff")
      import
      type(c_ptr), value :: a, b, pdf
      integer(c_size_t), value :: terms
      integer(c_int), intent(in) :: pids(*)
      real(c_double), intent(in) :: weights(*), x(*)
      real(c_double), value :: mu1, mu2, y_min
      real(c_double), intent(out) :: value, error
    end function
  end interface
  integer(c_size_t) :: terms
  real(c_double) :: found_error
  integer(c_int) :: code
  terms = size(pids, 2, c_size_t)
  found_error = NAN
  code = CDPD_OK
  call require_shape("pids", shape(pids), [4, int(terms)], code)
  if (present(weights)) call require_shape("weights", shape(weights), [int(terms)], code)
  call require_shape("x", shape(x), [4], code)
  if (code == CDPD_OK) code = c_table_sigma_eff(a%ptr, b%ptr, pdf%ptr, terms, pids, &
      weights_or_ones(terms, weights), x, mu1, mu2, y_min, value, found_error)
  if (code /= CDPD_OK) value = NAN
  if (present(error)) error = found_error
  call finish(code, status)
end function

recursive function cdpd_table_integrated_f(table, pid1, pid2, x1, x2, mu1, mu2, y_min, error, &
    status) result(value)
  type(cdpd_table), intent(in) :: table
  integer(c_int), intent(in) :: pid1, pid2
  real(c_double), intent(in) :: x1, x2, mu1, mu2, y_min
  real(c_double), intent(out), optional :: error
  integer, intent(out), optional :: status
  real(c_double) :: value
  interface
    integer(c_int) function c_table_integrated_f(table, pid1, pid2, x1, x2, mu1, mu2, y_min, &
        value, error) bind(c, name="cdpd_table_integrated_f")
      import
      type(c_ptr), value :: table
      integer(c_int), value :: pid1, pid2
      real(c_double), value :: x1, x2, mu1, mu2, y_min
      real(c_double), intent(out) :: value, error
    end function
  end interface
  real(c_double) :: found_error
  call finish(c_table_integrated_f(table%ptr, pid1, pid2, x1, x2, mu1, mu2, y_min, value, &
      found_error), status)
  if (present(error)) error = found_error
end function
