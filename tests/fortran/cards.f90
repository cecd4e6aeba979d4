! Run cards, against the closed form of the model's intrinsic part at the scale of the built-in input.
program cards
  use checks
  implicit none

  character(*), parameter :: LINES(*) = [character(60) :: "order = 'LO'", &
      "model = {parts = 'intrinsic', mu0 = 1.4142136}", "grid.y = 1", &
      "grid.x = {bounds = [5e-3, 0.2, 1], points = [14, 8]}"]
  real(dp), parameter :: X1 = 0.02_dp, X2 = 0.1_dp, MU = 1.4142136_dp, H = 4.66_dp
  real(dp), parameter :: XG(2) = 1.7_dp*[X1, X2]**(-0.1_dp)*(1 - [X1, X2])**5
  real(dp), parameter :: XXF = XG(1)*XG(2)*((1 - X1 - X2)/((1 - X1)*(1 - X2)))**2 &
      *exp(-1/(4*H))/(4*acos(-1.0_dp)*H)
  character(400) :: path = "cards.toml", text
  type(cdpd_table) :: tables(2)
  type(cdpd_dpd) :: dpds(2)
  type(cdpd_pdf) :: pdfs(2)
  integer :: i, unit, status

  write (text, '(*(a))') (LINES(i), new_line("a"), i=1, size(LINES))
  open (newunit=unit, file=path, status="replace")
  write (unit, '(a)') LINES
  close (unit)
  tables = [cdpd_table_open(path), cdpd_table_open_text(text)]
  dpds = [cdpd_dpd_open(path), cdpd_dpd_open_text(text)]
  pdfs = [cdpd_pdf_open(path), cdpd_pdf_open_text("")]
  do i = 1, 2
    call expect_near("table", cdpd_table_xxf(tables(i), 0, 0, X1, X2, 1.0_dp, MU, MU), XXF, 1e-4_dp)
    call expect_near("DPD", cdpd_dpd_xxf(dpds(i), 0, 0, X1, X2, 1.0_dp), XXF, 1e-4_dp)
    call expect_near("PDF", cdpd_pdf_xf(pdfs(i), 0, X1, MU, 3), XG(1), 1e-4_dp)
    call cdpd_table_free(tables(i))
    call cdpd_dpd_free(dpds(i))
    call cdpd_pdf_free(pdfs(i))
  end do
  tables(1) = cdpd_table_open("   ", status)
  call expect_failure(status, CDPD_ERROR_ARGUMENT, "the path is empty")
  stop
end program
