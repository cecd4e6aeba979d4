! The calls with optional inputs, or with other types than in C.

recursive function cdpd_theory_new(order, alphas, mu, nf, masses, matching_scales, status) &
    result(out)
  integer(c_int), intent(in) :: order, nf
  real(c_double), intent(in) :: alphas, mu, masses(:)
  real(c_double), intent(in), optional :: matching_scales(:)
  integer, intent(out), optional :: status
  type(cdpd_theory) :: out
  real(c_double) :: scales(3)
  integer(c_int) :: code
  code = CDPD_OK
  call require_shape("masses", shape(masses), [3], code)
  if (present(matching_scales)) call require_shape("matching_scales", shape(matching_scales), &
      [3], code)
  if (code == CDPD_OK) scales = masses
  if (code == CDPD_OK .and. present(matching_scales)) scales = matching_scales
  if (code == CDPD_OK) code = c_theory_new(order, alphas, mu, nf, masses, scales, out%ptr)
  call finish(code, status)
end function

recursive subroutine cdpd_theory_set_highest_available(theory, allowed, status)
  type(cdpd_theory), intent(inout) :: theory
  logical, intent(in) :: allowed
  integer, intent(out), optional :: status
  call finish(c_theory_set_highest_available(theory%ptr, merge(1_c_int, 0_c_int, allowed)), status)
end subroutine

recursive subroutine cdpd_model_set_polarized_pdf(model, polarization, pdf, status)
  type(cdpd_model), intent(inout) :: model
  integer(c_int), intent(in) :: polarization
  type(cdpd_pdf), intent(in), optional :: pdf
  integer, intent(out), optional :: status
  type(cdpd_pdf) :: given_pdf
  if (present(pdf)) given_pdf = pdf
  call finish(c_model_set_polarized_pdf(model%ptr, polarization, given_pdf%ptr), status)
end subroutine

recursive function cdpd_dpd_convolve(dpd, kernel1, kernel2, status) result(out)
  type(cdpd_dpd), intent(in) :: dpd
  type(cdpd_convolution), intent(in), optional :: kernel1, kernel2
  integer, intent(out), optional :: status
  type(cdpd_dpd) :: out
  type(cdpd_convolution) :: given_kernel1, given_kernel2
  if (present(kernel1)) given_kernel1 = kernel1
  if (present(kernel2)) given_kernel2 = kernel2
  call finish(c_dpd_convolve(dpd%ptr, given_kernel1%ptr, given_kernel2%ptr, out%ptr), status)
end function

recursive subroutine cdpd_dpd_scales(dpd, mu, nf, status)
  type(cdpd_dpd), intent(in) :: dpd
  real(c_double), intent(out) :: mu(:)
  integer(c_int), intent(out), optional :: nf(:)
  integer, intent(out), optional :: status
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

recursive subroutine cdpd_table_set_budget(table, bytes, status)
  type(cdpd_table), intent(inout) :: table
  integer(c_int64_t), intent(in) :: bytes
  integer, intent(out), optional :: status
  character(20) :: digits
  integer(c_int) :: code
  code = CDPD_OK
  write (digits, '(i0)') bytes
  if (bytes < 0) code = refuse("bytes = "//trim(digits)//", but must not be negative")
  if (code == CDPD_OK) code = c_table_set_budget(table%ptr, int(bytes, c_size_t))
  call finish(code, status)
end subroutine
