! The ways to make a DPD.

recursive function cdpd_dpd_memory_needed(x1, x2, y, nf1, nf2, status) result(out)
  type(cdpd_grid), intent(in) :: x1, x2, y
  integer(c_int), intent(in) :: nf1, nf2
  integer, intent(out), optional :: status
  integer(c_int64_t) :: out
  interface
    integer(c_int) function c_dpd_memory_needed(x1, x2, y, nf1, nf2, out) &
        bind(c, name="cdpd_dpd_memory_needed")
      import
      type(c_ptr), value :: x1, x2, y
      integer(c_int), value :: nf1, nf2
      integer(c_size_t), intent(out) :: out
    end function
  end interface
  integer(c_size_t) :: found
  call finish(c_dpd_memory_needed(x1%ptr, x2%ptr, y%ptr, nf1, nf2, found), status)
  out = int(found, c_int64_t)
end function

recursive function cdpd_dpd_from_model(theory, x1, x2, y, polarization1, polarization2, model, &
    parts, pdf, status) result(out)
  type(cdpd_theory), intent(in) :: theory
  type(cdpd_grid), intent(in) :: x1, x2, y
  integer(c_int), intent(in) :: polarization1, polarization2, parts
  type(cdpd_model), intent(in) :: model
  type(cdpd_pdf), intent(in) :: pdf
  integer, intent(out), optional :: status
  type(cdpd_dpd) :: out
  interface
    integer(c_int) function c_dpd_from_model(theory, x1, x2, y, polarization1, polarization2, &
        model, parts, pdf, out) bind(c, name="cdpd_dpd_from_model")
      import
      type(c_ptr), value :: theory, x1, x2, y, model, pdf
      integer(c_int), value :: polarization1, polarization2, parts
      type(c_ptr), intent(out) :: out
    end function
  end interface
  call finish(c_dpd_from_model(theory%ptr, x1%ptr, x2%ptr, y%ptr, polarization1, polarization2, &
      model%ptr, parts, pdf%ptr, out%ptr), status)
end function

recursive function cdpd_dpd_from_product(theory, x1, x2, y, polarization1, polarization2, pdf1, &
    pdf2, mu0, nf0, r, h, status) result(out)
  type(cdpd_theory), intent(in) :: theory
  type(cdpd_grid), intent(in) :: x1, x2, y
  integer(c_int), intent(in) :: polarization1, polarization2, nf0
  type(cdpd_pdf), intent(in) :: pdf1, pdf2
  real(c_double), intent(in) :: mu0, r, h
  integer, intent(out), optional :: status
  type(cdpd_dpd) :: out
  interface
    integer(c_int) function c_dpd_from_product(theory, x1, x2, y, polarization1, polarization2, &
        pdf1, pdf2, mu0, nf0, r, h, out) bind(c, name="cdpd_dpd_from_product")
      import
      type(c_ptr), value :: theory, x1, x2, y, pdf1, pdf2
      integer(c_int), value :: polarization1, polarization2, nf0
      real(c_double), value :: mu0, r, h
      type(c_ptr), intent(out) :: out
    end function
  end interface
  call finish(c_dpd_from_product(theory%ptr, x1%ptr, x2%ptr, y%ptr, polarization1, &
      polarization2, pdf1%ptr, pdf2%ptr, mu0, nf0, r, h, out%ptr), status)
end function

recursive function cdpd_dpd_from_splitting(theory, x1, x2, y, polarization1, polarization2, pdf, &
    mu0, nf0, status) result(out)
  type(cdpd_theory), intent(in) :: theory
  type(cdpd_grid), intent(in) :: x1, x2, y
  integer(c_int), intent(in) :: polarization1, polarization2, nf0
  type(cdpd_pdf), intent(in) :: pdf
  real(c_double), intent(in) :: mu0
  integer, intent(out), optional :: status
  type(cdpd_dpd) :: out
  interface
    integer(c_int) function c_dpd_from_splitting(theory, x1, x2, y, polarization1, &
        polarization2, pdf, mu0, nf0, out) bind(c, name="cdpd_dpd_from_splitting")
      import
      type(c_ptr), value :: theory, x1, x2, y, pdf
      integer(c_int), value :: polarization1, polarization2, nf0
      real(c_double), value :: mu0
      type(c_ptr), intent(out) :: out
    end function
  end interface
  call finish(c_dpd_from_splitting(theory%ptr, x1%ptr, x2%ptr, y%ptr, polarization1, &
      polarization2, pdf%ptr, mu0, nf0, out%ptr), status)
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
  interface
    integer(c_int) function c_dpd_from_callback(theory, x1, x2, y, polarization1, polarization2, &
        mu0, nf0, input, user, out) bind(c, name="cdpd_dpd_from_callback")
      import
      type(c_ptr), value :: theory, x1, x2, y, user
      integer(c_int), value :: polarization1, polarization2, nf0
      real(c_double), value :: mu0
      type(c_funptr), value :: input
      type(c_ptr), intent(out) :: out
    end function
  end interface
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
  interface
    integer(c_int) function c_dpd_from_callback_with_starts(theory, x1, x2, y, polarization1, &
        polarization2, start, input, user, out) bind(c, name="cdpd_dpd_from_callback_with_starts")
      import
      type(c_ptr), value :: theory, x1, x2, y, user
      integer(c_int), value :: polarization1, polarization2
      type(c_funptr), value :: start, input
      type(c_ptr), intent(out) :: out
    end function
  end interface
  type(callbacks), target :: user
  user%start => start
  user%dpd_at_start => input
  call finish(c_dpd_from_callback_with_starts(theory%ptr, x1%ptr, x2%ptr, y%ptr, polarization1, &
      polarization2, c_funloc(call_start), c_funloc(call_dpd_at_start), c_loc(user), out%ptr), &
      status)
end function

recursive function cdpd_dpd_new_zero(theory, x1, x2, y, polarization1, polarization2, mu1, nf1, &
    mu2, nf2, status) result(out)
  type(cdpd_theory), intent(in) :: theory
  type(cdpd_grid), intent(in) :: x1, x2, y
  integer(c_int), intent(in) :: polarization1, polarization2, nf1, nf2
  real(c_double), intent(in) :: mu1, mu2
  integer, intent(out), optional :: status
  type(cdpd_dpd) :: out
  interface
    integer(c_int) function c_dpd_new_zero(theory, x1, x2, y, polarization1, polarization2, mu1, &
        nf1, mu2, nf2, out) bind(c, name="cdpd_dpd_new_zero")
      import
      type(c_ptr), value :: theory, x1, x2, y
      integer(c_int), value :: polarization1, polarization2, nf1, nf2
      real(c_double), value :: mu1, mu2
      type(c_ptr), intent(out) :: out
    end function
  end interface
  call finish(c_dpd_new_zero(theory%ptr, x1%ptr, x2%ptr, y%ptr, polarization1, polarization2, &
      mu1, nf1, mu2, nf2, out%ptr), status)
end function
