! Single PDFs.

recursive function cdpd_pdf_from_callback(theory, x, polarization, mu0, nf0, input, status) &
    result(out)
  type(cdpd_theory), intent(in) :: theory
  type(cdpd_grid), intent(in) :: x
  integer(c_int), intent(in) :: polarization, nf0
  real(c_double), intent(in) :: mu0
  procedure(cdpd_pdf_fn) :: input
  integer, intent(out), optional :: status
  type(cdpd_pdf) :: out
  interface
    integer(c_int) function c_pdf_from_callback(theory, x, polarization, mu0, nf0, input, user, &
        out) bind(c, name="cdpd_pdf_from_callback")
      import
      type(c_ptr), value :: theory, x, user
      integer(c_int), value :: polarization, nf0
      real(c_double), value :: mu0
      type(c_funptr), value :: input
      type(c_ptr), intent(out) :: out
    end function
  end interface
  type(callbacks), target :: user
  user%pdf => input
  call finish(c_pdf_from_callback(theory%ptr, x%ptr, polarization, mu0, nf0, c_funloc(call_pdf), &
      c_loc(user), out%ptr), status)
end function

recursive function cdpd_pdf_from_les_houches(theory, x, polarization, status) result(out)
  type(cdpd_theory), intent(in) :: theory
  type(cdpd_grid), intent(in) :: x
  integer(c_int), intent(in) :: polarization
  integer, intent(out), optional :: status
  type(cdpd_pdf) :: out
  interface
    integer(c_int) function c_pdf_from_les_houches(theory, x, polarization, out) &
        bind(c, name="cdpd_pdf_from_les_houches")
      import
      type(c_ptr), value :: theory, x
      integer(c_int), value :: polarization
      type(c_ptr), intent(out) :: out
    end function
  end interface
  call finish(c_pdf_from_les_houches(theory%ptr, x%ptr, polarization, out%ptr), status)
end function

recursive function cdpd_pdf_from_lhapdf(set, member, status) result(out)
  character(*), intent(in) :: set
  integer(c_int), intent(in) :: member
  integer, intent(out), optional :: status
  type(cdpd_pdf) :: out
  interface
    integer(c_int) function c_pdf_from_lhapdf(set, member, out) bind(c, name="cdpd_pdf_from_lhapdf")
      import
      character(kind=c_char), intent(in) :: set(*)
      integer(c_int), value :: member
      type(c_ptr), intent(out) :: out
    end function
  end interface
  call finish(c_pdf_from_lhapdf(to_c(set), member, out%ptr), status)
end function

recursive function cdpd_pdf_resample(pdf, theory, x, polarization, mu0, nf0, status) result(out)
  type(cdpd_pdf), intent(in) :: pdf
  type(cdpd_theory), intent(in) :: theory
  type(cdpd_grid), intent(in) :: x
  integer(c_int), intent(in) :: polarization, nf0
  real(c_double), intent(in) :: mu0
  integer, intent(out), optional :: status
  type(cdpd_pdf) :: out
  interface
    integer(c_int) function c_pdf_resample(pdf, theory, x, polarization, mu0, nf0, out) &
        bind(c, name="cdpd_pdf_resample")
      import
      type(c_ptr), value :: pdf, theory, x
      integer(c_int), value :: polarization, nf0
      real(c_double), value :: mu0
      type(c_ptr), intent(out) :: out
    end function
  end interface
  call finish(c_pdf_resample(pdf%ptr, theory%ptr, x%ptr, polarization, mu0, nf0, out%ptr), status)
end function

recursive function cdpd_pdf_xf(pdf, pid, x, mu, nf, status) result(out)
  type(cdpd_pdf), intent(in) :: pdf
  integer(c_int), intent(in) :: pid, nf
  real(c_double), intent(in) :: x, mu
  integer, intent(out), optional :: status
  real(c_double) :: out
  interface
    integer(c_int) function c_pdf_xf(pdf, pid, x, mu, nf, out) bind(c, name="cdpd_pdf_xf")
      import
      type(c_ptr), value :: pdf
      integer(c_int), value :: pid, nf
      real(c_double), value :: x, mu
      real(c_double), intent(out) :: out
    end function
  end interface
  call finish(c_pdf_xf(pdf%ptr, pid, x, mu, nf, out), status)
end function

recursive subroutine cdpd_pdf_xf_all(pdf, x, mu, nf, out, status)
  type(cdpd_pdf), intent(in) :: pdf
  real(c_double), intent(in) :: x, mu
  integer(c_int), intent(in) :: nf
  real(c_double), intent(out) :: out(-6:)
  integer, intent(out), optional :: status
  interface
    integer(c_int) function c_pdf_xf_all(pdf, x, mu, nf, out) bind(c, name="cdpd_pdf_xf_all")
      import
      type(c_ptr), value :: pdf
      real(c_double), value :: x, mu
      integer(c_int), value :: nf
      real(c_double), intent(out) :: out(*)
    end function
  end interface
  integer(c_int) :: code
  code = CDPD_OK
  call require_shape("out", shape(out), [13], code)
  if (code == CDPD_OK) code = c_pdf_xf_all(pdf%ptr, x, mu, nf, out)
  if (code /= CDPD_OK) out = NAN
  call finish(code, status)
end subroutine

recursive function cdpd_pdf_alphas(pdf, mu, status) result(out)
  type(cdpd_pdf), intent(in) :: pdf
  real(c_double), intent(in) :: mu
  integer, intent(out), optional :: status
  real(c_double) :: out
  interface
    integer(c_int) function c_pdf_alphas(pdf, mu, out) bind(c, name="cdpd_pdf_alphas")
      import
      type(c_ptr), value :: pdf
      real(c_double), value :: mu
      real(c_double), intent(out) :: out
    end function
  end interface
  call finish(c_pdf_alphas(pdf%ptr, mu, out), status)
end function

recursive function cdpd_pdf_starting_scale(pdf, status) result(out)
  type(cdpd_pdf), intent(in) :: pdf
  integer, intent(out), optional :: status
  real(c_double) :: out
  interface
    integer(c_int) function c_pdf_starting_scale(pdf, out) bind(c, name="cdpd_pdf_starting_scale")
      import
      type(c_ptr), value :: pdf
      real(c_double), intent(out) :: out
    end function
  end interface
  call finish(c_pdf_starting_scale(pdf%ptr, out), status)
end function

recursive subroutine cdpd_pdf_metadata(pdf, key, text, status)
  type(cdpd_pdf), intent(in) :: pdf
  character(*), intent(in) :: key
  character(:), allocatable, intent(out) :: text
  integer, intent(out), optional :: status
  interface
    integer(c_int) function c_pdf_metadata(pdf, key, size, text, length) &
        bind(c, name="cdpd_pdf_metadata")
      import
      type(c_ptr), value :: pdf, text
      character(kind=c_char), intent(in) :: key(*)
      integer(c_size_t), value :: size
      integer(c_size_t), intent(out) :: length
    end function
  end interface
  character(kind=c_char), allocatable, target :: buffer(:)
  type(c_ptr) :: start
  integer(c_size_t) :: length
  integer(c_int) :: code
  code = c_pdf_metadata(pdf%ptr, to_c(key), 0_c_size_t, c_null_ptr, length)
  allocate (buffer(length + 1))
  start = c_loc(buffer) ! As an argument, gfortran 12 gives this a hidden length.
  if (code == CDPD_OK) code = c_pdf_metadata(pdf%ptr, to_c(key), size(buffer, kind=c_size_t), &
      start, length)
  allocate (character(length) :: text)
  call from_c(start, text)
  call finish(code, status)
end subroutine

recursive subroutine cdpd_pdf_evolution_deviation(pdf, mu, x_min, x_max, out, status)
  type(cdpd_pdf), intent(in) :: pdf
  real(c_double), intent(in) :: mu, x_min, x_max
  real(c_double), intent(out) :: out(-6:)
  integer, intent(out), optional :: status
  interface
    integer(c_int) function c_pdf_evolution_deviation(pdf, mu, x_min, x_max, out) &
        bind(c, name="cdpd_pdf_evolution_deviation")
      import
      type(c_ptr), value :: pdf
      real(c_double), value :: mu, x_min, x_max
      real(c_double), intent(out) :: out(*)
    end function
  end interface
  integer(c_int) :: code
  code = CDPD_OK
  call require_shape("out", shape(out), [13], code)
  if (code == CDPD_OK) code = c_pdf_evolution_deviation(pdf%ptr, mu, x_min, x_max, out)
  if (code /= CDPD_OK) out = NAN
  call finish(code, status)
end subroutine

recursive subroutine cdpd_pdf_free(pdf)
  type(cdpd_pdf), intent(inout) :: pdf
  interface
    subroutine c_pdf_free(pdf) bind(c, name="cdpd_pdf_free")
      import
      type(c_ptr), value :: pdf
    end subroutine
  end interface
  call c_pdf_free(pdf%ptr)
  pdf%ptr = c_null_ptr
end subroutine
