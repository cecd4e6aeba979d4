! The sums of luminosities, whose weights are optional.

! pids(:, i) are the four partons of term i.
recursive function cdpd_dpd_luminosity_sum(a, b, pids, weights, x, y_min, error, status) &
    result(value)
  type(cdpd_dpd), intent(in) :: a, b
  integer(c_int), intent(in) :: pids(:, :)
  real(c_double), intent(in), optional :: weights(:)
  real(c_double), intent(in) :: x(:), y_min
  real(c_double), intent(out), optional :: error
  integer, intent(out), optional :: status
  real(c_double) :: value
  integer(c_size_t) :: terms
  real(c_double) :: found_error
  integer(c_int) :: code
  terms = size(pids, 2, c_size_t)
  found_error = NAN
  code = CDPD_OK
  call require_shape("pids", shape(pids), [4, int(terms)], code)
  if (present(weights)) call require_shape("weights", shape(weights), [int(terms)], code)
  call require_shape("x", shape(x), [4], code)
  if (code == CDPD_OK) code = c_dpd_luminosity_sum(a%ptr, b%ptr, terms, pids, &
      weights_or_ones(terms, weights), x, y_min, value, found_error)
  if (code /= CDPD_OK) value = NAN
  if (present(error)) error = found_error
  call finish(code, status)
end function

! x(:, i) are the four momentum fractions of point i.
recursive subroutine cdpd_dpd_luminosity_many(a, b, pids, weights, x, y_min, values, errors, status)
  type(cdpd_dpd), intent(in) :: a, b
  integer(c_int), intent(in) :: pids(:, :)
  real(c_double), intent(in), optional :: weights(:)
  real(c_double), intent(in) :: x(:, :), y_min(:)
  real(c_double), intent(out) :: values(:)
  real(c_double), intent(out), optional :: errors(:)
  integer, intent(out), optional :: status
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
  call require_shape("y_min", shape(y_min), [int(n)], code)
  call require_shape("values", shape(values), [int(n)], code)
  if (present(errors)) call require_shape("errors", shape(errors), [int(n)], code)
  if (code == CDPD_OK) code = c_dpd_luminosity_many(a%ptr, b%ptr, terms, pids, &
      weights_or_ones(terms, weights), n, x, y_min, values, found)
  if (code /= CDPD_OK) values = NAN
  if (code == CDPD_OK .and. present(errors)) errors = found
  if (code /= CDPD_OK .and. present(errors)) errors = NAN
  call finish(code, status)
end subroutine

recursive function cdpd_dpd_sigma_eff(a, b, pdf, pids, weights, x, y_min, error, status) &
    result(value)
  type(cdpd_dpd), intent(in) :: a, b
  type(cdpd_pdf), intent(in) :: pdf
  integer(c_int), intent(in) :: pids(:, :)
  real(c_double), intent(in), optional :: weights(:)
  real(c_double), intent(in) :: x(:), y_min
  real(c_double), intent(out), optional :: error
  integer, intent(out), optional :: status
  real(c_double) :: value
  integer(c_size_t) :: terms
  real(c_double) :: found_error
  integer(c_int) :: code
  terms = size(pids, 2, c_size_t)
  found_error = NAN
  code = CDPD_OK
  call require_shape("pids", shape(pids), [4, int(terms)], code)
  if (present(weights)) call require_shape("weights", shape(weights), [int(terms)], code)
  call require_shape("x", shape(x), [4], code)
  if (code == CDPD_OK) code = c_dpd_sigma_eff(a%ptr, b%ptr, pdf%ptr, terms, pids, &
      weights_or_ones(terms, weights), x, y_min, value, found_error)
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
