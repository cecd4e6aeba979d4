! A colour octet from callbacks, and the ids of its two gluons.
module colour_callbacks
  use checks
  implicit none

contains

  subroutine start(y, y_middle, scale, nf)
    real(dp), intent(in) :: y, y_middle
    real(dp), intent(out) :: scale
    integer, intent(inout) :: nf
    call expect("y and its subgrid", min(y, y_middle) > 0.49_dp)
    scale = 2
    nf = 3
  end subroutine

  subroutine input(x1, x2, y, scale, nf, xxf)
    real(dp), intent(in) :: x1, x2, y, scale
    integer, intent(in) :: nf
    real(dp), intent(inout) :: xxf(-6:7, -6:7)
    xxf(2, 7) = (1 - x1 - x2)*exp(-y**2)
    xxf(7, 0) = scale*xxf(2, 7)
    xxf(0, 2) = nf*xxf(2, 7)
  end subroutine

end module

program colour
  use colour_callbacks
  implicit none

  integer, parameter :: GS = CDPD_GLUON_S, GA = CDPD_GLUON_A
  real(dp), parameter :: X(4) = [0.02_dp, 0.1_dp, 0.05_dp, 0.03_dp], Y = 1, MU = 2
  ! At X(1) and X(2), x1 x2 zeta is the square of the starting scale.
  character(*), parameter :: NL = new_line("a"), CARD = "order = 'LO'"//NL//"zeta = 2000"//NL &
      //"grid.x = {bounds = [0.01, 0.3, 1], points = [12, 4]}"//NL//"[grid.y]"//NL &
      //"bounds = [0.5, 3, inf]"//NL//"points = [12, 8]"//NL &
      //"maps = [{power = 0.2}, {gaussian = 1}]"
  type(cdpd_dpd) :: dpd, other
  type(cdpd_table) :: table
  real(dp) :: value
  integer :: status

  dpd = cdpd_dpd_from_colour_callback("colour = 'octet'"//NL//CARD, start, input)
  value = cdpd_dpd_xxf(dpd, 2, GA, X(1), X(2), Y)
  call expect_near("u and gA", value, 0.88_dp*exp(-Y**2), 1e-4_dp)
  call expect_near("gA and gS", cdpd_dpd_xxf(dpd, GA, GS, X(1), X(2), Y), 2*value, 1e-12_dp)
  call expect_near("g and u", cdpd_dpd_xxf(dpd, 21, 2, X(1), X(2), Y), 3*value, 1e-12_dp)
  call expect_near("gA and u", cdpd_dpd_xxf(dpd, GA, 2, X(1), X(2), Y), 0.0_dp, 0.0_dp)
  other = cdpd_dpd_conjugate(dpd)
  call expect_near("ubar and gA", cdpd_dpd_xxf(other, -2, GA, X(1), X(2), Y), -value, 0.0_dp)
  call cdpd_dpd_free(other)

  table = cdpd_table_new_fixed_nf(dpd, MU, 3.0_dp, 3)
  call expect_near("a table", cdpd_table_xxf(table, GA, GS, X(1), X(2), Y, MU, MU), &
      2*value, 1e-5_dp)
  call expect_near("a luminosity", &
      cdpd_table_luminosity(table, table, [GA, GS, GS, 2], X, MU, MU, Y), &
      2*3*cdpd_dpd_luminosity(dpd, dpd, [2, GA, 2, GA], X, Y), 1e-5_dp)
  call cdpd_table_free(table)
  call cdpd_dpd_free(dpd)

  dpd = cdpd_dpd_from_colour_callback(CARD, start, input, status)
  call expect_failure(status, CDPD_ERROR_CALLBACK, "0 unless the colour is the octet")
  stop
end program
