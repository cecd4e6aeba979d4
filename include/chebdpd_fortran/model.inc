! The parameters of the model.

recursive function cdpd_model_new(status) result(out)
  integer, intent(out), optional :: status
  type(cdpd_model) :: out
  interface
    integer(c_int) function c_model_new(out) bind(c, name="cdpd_model_new")
      import
      type(c_ptr), intent(out) :: out
    end function
  end interface
  call finish(c_model_new(out%ptr), status)
end function

recursive subroutine cdpd_model_set(model, name, value, status)
  type(cdpd_model), intent(inout) :: model
  character(*), intent(in) :: name
  real(c_double), intent(in) :: value
  integer, intent(out), optional :: status
  interface
    integer(c_int) function c_model_set(model, name, value) bind(c, name="cdpd_model_set")
      import
      type(c_ptr), value :: model
      character(kind=c_char), intent(in) :: name(*)
      real(c_double), value :: value
    end function
  end interface
  call finish(c_model_set(model%ptr, to_c(name), value), status)
end subroutine

recursive function cdpd_model_get(model, name, status) result(out)
  type(cdpd_model), intent(in) :: model
  character(*), intent(in) :: name
  integer, intent(out), optional :: status
  real(c_double) :: out
  interface
    integer(c_int) function c_model_get(model, name, out) bind(c, name="cdpd_model_get")
      import
      type(c_ptr), value :: model
      character(kind=c_char), intent(in) :: name(*)
      real(c_double), intent(out) :: out
    end function
  end interface
  call finish(c_model_get(model%ptr, to_c(name), out), status)
end function

recursive subroutine cdpd_model_set_polarized_pdf(model, polarization, pdf, status)
  type(cdpd_model), intent(inout) :: model
  integer(c_int), intent(in) :: polarization
  type(cdpd_pdf), intent(in), optional :: pdf
  integer, intent(out), optional :: status
  interface
    integer(c_int) function c_model_set_polarized_pdf(model, polarization, pdf) &
        bind(c, name="cdpd_model_set_polarized_pdf")
      import
      type(c_ptr), value :: model, pdf
      integer(c_int), value :: polarization
    end function
  end interface
  type(cdpd_pdf) :: given_pdf
  if (present(pdf)) given_pdf = pdf
  call finish(c_model_set_polarized_pdf(model%ptr, polarization, given_pdf%ptr), status)
end subroutine

recursive subroutine cdpd_model_free(model)
  type(cdpd_model), intent(inout) :: model
  interface
    subroutine c_model_free(model) bind(c, name="cdpd_model_free")
      import
      type(c_ptr), value :: model
    end subroutine
  end interface
  call c_model_free(model%ptr)
  model%ptr = c_null_ptr
end subroutine
