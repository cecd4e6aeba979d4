! Convolutions and the evolution operator.

recursive function cdpd_convolution_new(x, regular, plus, delta, status) result(out)
  type(cdpd_grid), intent(in) :: x
  procedure(cdpd_kernel_fn), optional :: regular
  real(c_double), intent(in) :: plus, delta
  integer, intent(out), optional :: status
  type(cdpd_convolution) :: out
  interface
    integer(c_int) function c_convolution_new(x, regular, user, plus, delta, out) &
        bind(c, name="cdpd_convolution_new")
      import
      type(c_ptr), value :: x, user
      type(c_funptr), value :: regular
      real(c_double), value :: plus, delta
      type(c_ptr), intent(out) :: out
    end function
  end interface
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
  interface
    integer(c_int) function c_convolution_new_with_logs(x, regular, user, n, plus, delta, &
        out) bind(c, name="cdpd_convolution_new_with_logs")
      import
      type(c_ptr), value :: x, user
      type(c_funptr), value :: regular
      integer(c_size_t), value :: n
      real(c_double), intent(in) :: plus(*)
      real(c_double), value :: delta
      type(c_ptr), intent(out) :: out
    end function
  end interface
  type(c_funptr) :: adapter
  type(callbacks), target :: user
  call wrap_kernel(regular, adapter, user)
  call finish(c_convolution_new_with_logs(x%ptr, adapter, c_loc(user), &
      size(plus, kind=c_size_t), plus, delta, out%ptr), status)
end function

recursive subroutine cdpd_convolution_free(convolution)
  type(cdpd_convolution), intent(inout) :: convolution
  interface
    subroutine c_convolution_free(convolution) bind(c, name="cdpd_convolution_free")
      import
      type(c_ptr), value :: convolution
    end subroutine
  end interface
  call c_convolution_free(convolution%ptr)
  convolution%ptr = c_null_ptr
end subroutine

recursive function cdpd_pdf_convolved_xf(pdf, kernel, pid, x, mu, nf, status) result(out)
  type(cdpd_pdf), intent(in) :: pdf
  type(cdpd_convolution), intent(in) :: kernel
  integer(c_int), intent(in) :: pid, nf
  real(c_double), intent(in) :: x, mu
  integer, intent(out), optional :: status
  real(c_double) :: out
  interface
    integer(c_int) function c_pdf_convolved_xf(pdf, kernel, pid, x, mu, nf, out) &
        bind(c, name="cdpd_pdf_convolved_xf")
      import
      type(c_ptr), value :: pdf, kernel
      integer(c_int), value :: pid, nf
      real(c_double), value :: x, mu
      real(c_double), intent(out) :: out
    end function
  end interface
  call finish(c_pdf_convolved_xf(pdf%ptr, kernel%ptr, pid, x, mu, nf, out), status)
end function

recursive function cdpd_dpd_convolve(dpd, kernel1, kernel2, status) result(out)
  type(cdpd_dpd), intent(in) :: dpd
  type(cdpd_convolution), intent(in), optional :: kernel1, kernel2
  integer, intent(out), optional :: status
  type(cdpd_dpd) :: out
  interface
    integer(c_int) function c_dpd_convolve(dpd, kernel1, kernel2, out) &
        bind(c, name="cdpd_dpd_convolve")
      import
      type(c_ptr), value :: dpd, kernel1, kernel2
      type(c_ptr), intent(out) :: out
    end function
  end interface
  type(cdpd_convolution) :: given_kernel1, given_kernel2
  if (present(kernel1)) given_kernel1 = kernel1
  if (present(kernel2)) given_kernel2 = kernel2
  call finish(c_dpd_convolve(dpd%ptr, given_kernel1%ptr, given_kernel2%ptr, out%ptr), status)
end function

! out(i, a, j, b) is the weight of x f of flavour b at node j and mu0 in x f of flavour a at node i
! and mu.
recursive subroutine cdpd_evolution_matrix(theory, x, polarization, mu0, nf0, mu, nf, out, status)
  type(cdpd_theory), intent(in) :: theory
  type(cdpd_grid), intent(in) :: x
  integer(c_int), intent(in) :: polarization, nf0, nf
  real(c_double), intent(in) :: mu0, mu
  real(c_double), intent(out) :: out(:, -6:, :, -6:)
  integer, intent(out), optional :: status
  interface
    integer(c_int) function c_evolution_matrix(theory, x, polarization, mu0, nf0, mu, nf, n, out) &
        bind(c, name="cdpd_evolution_matrix")
      import
      type(c_ptr), value :: theory, x
      integer(c_int), value :: polarization, nf0, nf
      real(c_double), value :: mu0, mu
      integer(c_size_t), value :: n
      real(c_double), intent(out) :: out(*)
    end function
  end interface
  integer(c_size_t) :: n
  integer(c_int) :: code
  n = size(out, 1, c_size_t)
  code = CDPD_OK
  call require_shape("out", shape(out), [int(n), 13, int(n), 13], code)
  if (code == CDPD_OK) code = c_evolution_matrix(theory%ptr, x%ptr, polarization, mu0, nf0, mu, &
      nf, n, out)
  if (code /= CDPD_OK) out = NAN
  if (code == CDPD_OK) call transpose_square(13*int(n), out)
  call finish(code, status)
end subroutine
