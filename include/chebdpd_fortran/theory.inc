! Order, coupling and masses.

recursive function cdpd_theory_new(order, alphas, mu, nf, masses, matching_scales, status) &
    result(out)
  integer(c_int), intent(in) :: order, nf
  real(c_double), intent(in) :: alphas, mu, masses(:)
  real(c_double), intent(in), optional :: matching_scales(:)
  integer, intent(out), optional :: status
  type(cdpd_theory) :: out
  interface
    integer(c_int) function c_theory_new(order, alphas, mu, nf, masses, matching_scales, out) &
        bind(c, name="cdpd_theory_new")
      import
      integer(c_int), value :: order, nf
      real(c_double), value :: alphas, mu
      real(c_double), intent(in) :: masses(*), matching_scales(*)
      type(c_ptr), intent(out) :: out
    end function
  end interface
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

recursive function cdpd_theory_new_les_houches(order, status) result(out)
  integer(c_int), intent(in) :: order
  integer, intent(out), optional :: status
  type(cdpd_theory) :: out
  interface
    integer(c_int) function c_theory_new_les_houches(order, out) &
        bind(c, name="cdpd_theory_new_les_houches")
      import
      integer(c_int), value :: order
      type(c_ptr), intent(out) :: out
    end function
  end interface
  call finish(c_theory_new_les_houches(order, out%ptr), status)
end function

recursive function cdpd_theory_from_pdf(pdf, status) result(out)
  type(cdpd_pdf), intent(in) :: pdf
  integer, intent(out), optional :: status
  type(cdpd_theory) :: out
  interface
    integer(c_int) function c_theory_from_pdf(pdf, out) bind(c, name="cdpd_theory_from_pdf")
      import
      type(c_ptr), value :: pdf
      type(c_ptr), intent(out) :: out
    end function
  end interface
  call finish(c_theory_from_pdf(pdf%ptr, out%ptr), status)
end function

recursive function cdpd_theory_from_dpd(dpd, status) result(out)
  type(cdpd_dpd), intent(in) :: dpd
  integer, intent(out), optional :: status
  type(cdpd_theory) :: out
  interface
    integer(c_int) function c_theory_from_dpd(dpd, out) bind(c, name="cdpd_theory_from_dpd")
      import
      type(c_ptr), value :: dpd
      type(c_ptr), intent(out) :: out
    end function
  end interface
  call finish(c_theory_from_dpd(dpd%ptr, out%ptr), status)
end function

recursive subroutine cdpd_theory_set_order(theory, order, status)
  type(cdpd_theory), intent(inout) :: theory
  integer(c_int), intent(in) :: order
  integer, intent(out), optional :: status
  interface
    integer(c_int) function c_theory_set_order(theory, order) bind(c, name="cdpd_theory_set_order")
      import
      type(c_ptr), value :: theory
      integer(c_int), value :: order
    end function
  end interface
  call finish(c_theory_set_order(theory%ptr, order), status)
end subroutine

recursive subroutine cdpd_theory_set_highest_available(theory, allowed, status)
  type(cdpd_theory), intent(inout) :: theory
  logical, intent(in) :: allowed
  integer, intent(out), optional :: status
  interface
    integer(c_int) function c_theory_set_highest_available(theory, allowed) &
        bind(c, name="cdpd_theory_set_highest_available")
      import
      type(c_ptr), value :: theory
      integer(c_int), value :: allowed
    end function
  end interface
  call finish(c_theory_set_highest_available(theory%ptr, merge(1_c_int, 0_c_int, allowed)), status)
end subroutine

recursive subroutine cdpd_theory_set_step(theory, step, status)
  type(cdpd_theory), intent(inout) :: theory
  real(c_double), intent(in) :: step
  integer, intent(out), optional :: status
  interface
    integer(c_int) function c_theory_set_step(theory, step) bind(c, name="cdpd_theory_set_step")
      import
      type(c_ptr), value :: theory
      real(c_double), value :: step
    end function
  end interface
  call finish(c_theory_set_step(theory%ptr, step), status)
end subroutine

recursive function cdpd_theory_order(theory, status) result(out)
  type(cdpd_theory), intent(in) :: theory
  integer, intent(out), optional :: status
  integer(c_int) :: out
  interface
    integer(c_int) function c_theory_order(theory, out) bind(c, name="cdpd_theory_order")
      import
      type(c_ptr), value :: theory
      integer(c_int), intent(out) :: out
    end function
  end interface
  call finish(c_theory_order(theory%ptr, out), status)
end function

recursive subroutine cdpd_theory_masses(theory, out, status)
  type(cdpd_theory), intent(in) :: theory
  real(c_double), intent(out) :: out(:)
  integer, intent(out), optional :: status
  interface
    integer(c_int) function c_theory_masses(theory, out) bind(c, name="cdpd_theory_masses")
      import
      type(c_ptr), value :: theory
      real(c_double), intent(out) :: out(*)
    end function
  end interface
  integer(c_int) :: code
  code = CDPD_OK
  call require_shape("out", shape(out), [3], code)
  if (code == CDPD_OK) code = c_theory_masses(theory%ptr, out)
  if (code /= CDPD_OK) out = NAN
  call finish(code, status)
end subroutine

recursive subroutine cdpd_theory_matching_scales(theory, out, status)
  type(cdpd_theory), intent(in) :: theory
  real(c_double), intent(out) :: out(:)
  integer, intent(out), optional :: status
  interface
    integer(c_int) function c_theory_matching_scales(theory, out) &
        bind(c, name="cdpd_theory_matching_scales")
      import
      type(c_ptr), value :: theory
      real(c_double), intent(out) :: out(*)
    end function
  end interface
  integer(c_int) :: code
  code = CDPD_OK
  call require_shape("out", shape(out), [3], code)
  if (code == CDPD_OK) code = c_theory_matching_scales(theory%ptr, out)
  if (code /= CDPD_OK) out = NAN
  call finish(code, status)
end subroutine

recursive function cdpd_theory_nf(theory, mu, status) result(out)
  type(cdpd_theory), intent(in) :: theory
  real(c_double), intent(in) :: mu
  integer, intent(out), optional :: status
  integer(c_int) :: out
  interface
    integer(c_int) function c_theory_nf(theory, mu, out) bind(c, name="cdpd_theory_nf")
      import
      type(c_ptr), value :: theory
      real(c_double), value :: mu
      integer(c_int), intent(out) :: out
    end function
  end interface
  call finish(c_theory_nf(theory%ptr, mu, out), status)
end function

recursive function cdpd_theory_alphas(theory, mu, nf, status) result(out)
  type(cdpd_theory), intent(in) :: theory
  real(c_double), intent(in) :: mu
  integer(c_int), intent(in) :: nf
  integer, intent(out), optional :: status
  real(c_double) :: out
  interface
    integer(c_int) function c_theory_alphas(theory, mu, nf, out) bind(c, name="cdpd_theory_alphas")
      import
      type(c_ptr), value :: theory
      real(c_double), value :: mu
      integer(c_int), value :: nf
      real(c_double), intent(out) :: out
    end function
  end interface
  call finish(c_theory_alphas(theory%ptr, mu, nf, out), status)
end function

recursive subroutine cdpd_theory_free(theory)
  type(cdpd_theory), intent(inout) :: theory
  interface
    subroutine c_theory_free(theory) bind(c, name="cdpd_theory_free")
      import
      type(c_ptr), value :: theory
    end subroutine
  end interface
  call c_theory_free(theory%ptr)
  theory%ptr = c_null_ptr
end subroutine
