! The calls that take a callback.

! This callback outlives the call and the module saves nothing, so `user` cannot point to it.
! It carries the bits of the procedure pointer instead.
recursive subroutine cdpd_set_progress(progress, status)
  procedure(cdpd_progress_fn), optional :: progress
  integer, intent(out), optional :: status
  type(progress_callback) :: user
  if (.not. present(progress)) then
    call finish(c_set_progress(c_null_funptr, c_null_ptr), status)
  else if (storage_size(user) > storage_size(c_null_ptr)) then
    call finish(refuse("this compiler's procedure pointers do not fit a C pointer"), status)
  else
    user%progress => progress
    call finish(c_set_progress(c_funloc(call_progress), transfer(user, c_null_ptr)), status)
  end if
end subroutine

recursive function cdpd_pdf_from_callback(theory, x, polarization, mu0, nf0, input, status) &
    result(out)
  type(cdpd_theory), intent(in) :: theory
  type(cdpd_grid), intent(in) :: x
  integer(c_int), intent(in) :: polarization, nf0
  real(c_double), intent(in) :: mu0
  procedure(cdpd_pdf_fn) :: input
  integer, intent(out), optional :: status
  type(cdpd_pdf) :: out
  type(callbacks), target :: user
  user%pdf => input
  call finish(c_pdf_from_callback(theory%ptr, x%ptr, polarization, mu0, nf0, c_funloc(call_pdf), &
      c_loc(user), out%ptr), status)
end function

recursive function cdpd_convolution_new(x, regular, plus, delta, status) result(out)
  type(cdpd_grid), intent(in) :: x
  procedure(cdpd_kernel_fn), optional :: regular
  real(c_double), intent(in) :: plus, delta
  integer, intent(out), optional :: status
  type(cdpd_convolution) :: out
  type(c_funptr) :: adapter
  type(callbacks), target :: user
  call wrap_kernel(regular, adapter, user)
  call finish(c_convolution_new(x%ptr, adapter, c_loc(user), plus, delta, out%ptr), status)
end function

! The first element of plus belongs to 1/(1 - z), the second to ln(1 - z)/(1 - z), and so on.
recursive function cdpd_convolution_new_with_logs(x, regular, plus, delta, status) result(out)
  type(cdpd_grid), intent(in) :: x
  procedure(cdpd_kernel_fn), optional :: regular
  real(c_double), intent(in) :: plus(:), delta
  integer, intent(out), optional :: status
  type(cdpd_convolution) :: out
  type(c_funptr) :: adapter
  type(callbacks), target :: user
  call wrap_kernel(regular, adapter, user)
  call finish(c_convolution_new_with_logs(x%ptr, adapter, c_loc(user), &
      size(plus, kind=c_size_t), plus, delta, out%ptr), status)
end function

recursive function cdpd_dpd_from_callback(theory, x1, x2, y, polarization1, polarization2, mu0, &
    nf0, input, status) result(out)
  type(cdpd_theory), intent(in) :: theory
  type(cdpd_grid), intent(in) :: x1, x2, y
  integer(c_int), intent(in) :: polarization1, polarization2, nf0
  real(c_double), intent(in) :: mu0
  procedure(cdpd_dpd_fn) :: input
  integer, intent(out), optional :: status
  type(cdpd_dpd) :: out
  type(callbacks), target :: user
  user%dpd => input
  call finish(c_dpd_from_callback(theory%ptr, x1%ptr, x2%ptr, y%ptr, polarization1, &
      polarization2, mu0, nf0, c_funloc(call_dpd), c_loc(user), out%ptr), status)
end function

recursive function cdpd_dpd_from_callback_with_starts(theory, x1, x2, y, polarization1, &
    polarization2, start, input, status) result(out)
  type(cdpd_theory), intent(in) :: theory
  type(cdpd_grid), intent(in) :: x1, x2, y
  integer(c_int), intent(in) :: polarization1, polarization2
  procedure(cdpd_start_fn) :: start
  procedure(cdpd_dpd_at_start_fn) :: input
  integer, intent(out), optional :: status
  type(cdpd_dpd) :: out
  type(callbacks), target :: user
  user%start => start
  user%dpd_at_start => input
  call finish(c_dpd_from_callback_with_starts(theory%ptr, x1%ptr, x2%ptr, y%ptr, polarization1, &
      polarization2, c_funloc(call_start), c_funloc(call_dpd_at_start), c_loc(user), out%ptr), &
      status)
end function

recursive function cdpd_dpd_from_colour_callback(card, start, input, status) result(out)
  character(*), intent(in) :: card
  procedure(cdpd_start_fn) :: start
  procedure(cdpd_colour_dpd_fn) :: input
  integer, intent(out), optional :: status
  type(cdpd_dpd) :: out
  type(callbacks), target :: user
  user%start => start
  user%colour_dpd => input
  call finish(c_dpd_from_colour_callback(to_c(card), c_funloc(call_start), &
      c_funloc(call_colour_dpd), c_loc(user), out%ptr), status)
end function

recursive subroutine cdpd_study_band(study, kind, quantity, central, plus, minus, status)
  type(cdpd_study), intent(in) :: study
  character(*), intent(in) :: kind
  procedure(cdpd_quantity_fn) :: quantity
  real(c_double), intent(out) :: central(:), plus(:), minus(:)
  integer, intent(out), optional :: status
  type(callbacks), target :: user
  integer(c_int) :: code
  user%quantity => quantity
  central = NAN
  plus = NAN
  minus = NAN
  code = CDPD_OK
  call require_shape("plus", shape(plus), shape(central), code)
  call require_shape("minus", shape(minus), shape(central), code)
  if (code == CDPD_OK) code = c_study_band(study%ptr, to_c(kind), c_funloc(call_quantity), &
      c_loc(user), size(central, kind=c_size_t), central, plus, minus)
  call finish(code, status)
end subroutine

recursive function cdpd_study_tune(study, wanted_mb, quantity, model_sigma_eff_mb, status) &
    result(out)
  type(cdpd_study), intent(in) :: study
  real(c_double), intent(in) :: wanted_mb
  procedure(cdpd_quantity_fn) :: quantity
  real(c_double), intent(out), optional :: model_sigma_eff_mb
  integer, intent(out), optional :: status
  type(cdpd_study) :: out
  type(callbacks), target :: user
  real(c_double) :: width
  user%quantity => quantity
  call finish(c_study_tune(study%ptr, wanted_mb, c_funloc(call_quantity), c_loc(user), width, &
      out%ptr), status)
  if (present(model_sigma_eff_mb)) model_sigma_eff_mb = width
end function
