! Run cards.

recursive function cdpd_table_open(path, status) result(out)
  character(*), intent(in) :: path
  integer, intent(out), optional :: status
  type(cdpd_table) :: out
  interface
    integer(c_int) function c_table_open(path, out) bind(c, name="cdpd_table_open")
      import
      character(kind=c_char), intent(in) :: path(*)
      type(c_ptr), intent(out) :: out
    end function
  end interface
  call finish(c_table_open(to_c(path), out%ptr), status)
end function

recursive function cdpd_table_open_text(card, status) result(out)
  character(*), intent(in) :: card
  integer, intent(out), optional :: status
  type(cdpd_table) :: out
  interface
    integer(c_int) function c_table_open_text(card, out) bind(c, name="cdpd_table_open_text")
      import
      character(kind=c_char), intent(in) :: card(*)
      type(c_ptr), intent(out) :: out
    end function
  end interface
  call finish(c_table_open_text(to_c(card), out%ptr), status)
end function

recursive function cdpd_dpd_open(path, status) result(out)
  character(*), intent(in) :: path
  integer, intent(out), optional :: status
  type(cdpd_dpd) :: out
  interface
    integer(c_int) function c_dpd_open(path, out) bind(c, name="cdpd_dpd_open")
      import
      character(kind=c_char), intent(in) :: path(*)
      type(c_ptr), intent(out) :: out
    end function
  end interface
  call finish(c_dpd_open(to_c(path), out%ptr), status)
end function

recursive function cdpd_dpd_open_text(card, status) result(out)
  character(*), intent(in) :: card
  integer, intent(out), optional :: status
  type(cdpd_dpd) :: out
  interface
    integer(c_int) function c_dpd_open_text(card, out) bind(c, name="cdpd_dpd_open_text")
      import
      character(kind=c_char), intent(in) :: card(*)
      type(c_ptr), intent(out) :: out
    end function
  end interface
  call finish(c_dpd_open_text(to_c(card), out%ptr), status)
end function

recursive function cdpd_pdf_open(path, status) result(out)
  character(*), intent(in) :: path
  integer, intent(out), optional :: status
  type(cdpd_pdf) :: out
  interface
    integer(c_int) function c_pdf_open(path, out) bind(c, name="cdpd_pdf_open")
      import
      character(kind=c_char), intent(in) :: path(*)
      type(c_ptr), intent(out) :: out
    end function
  end interface
  call finish(c_pdf_open(to_c(path), out%ptr), status)
end function

recursive function cdpd_pdf_open_text(card, status) result(out)
  character(*), intent(in) :: card
  integer, intent(out), optional :: status
  type(cdpd_pdf) :: out
  interface
    integer(c_int) function c_pdf_open_text(card, out) bind(c, name="cdpd_pdf_open_text")
      import
      character(kind=c_char), intent(in) :: card(*)
      type(c_ptr), intent(out) :: out
    end function
  end interface
  call finish(c_pdf_open_text(to_c(card), out%ptr), status)
end function
