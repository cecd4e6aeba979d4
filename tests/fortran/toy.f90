! A DPD with closed forms, in which no exchange of flavours or arguments goes unnoticed:
!   F_ab = weight(a, b) x2 (1 - x1 - x2)^6 exp(-y^2/4)   at MU0, with 3 flavours.
module toy
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use chebdpd
  implicit none

  real(dp), parameter :: PI = acos(-1.0_dp), MU0 = 2
  type(cdpd_theory) :: theory
  type(cdpd_grid) :: grid1, grid2, y_grid

contains

  subroutine set_up_toy()
    theory = cdpd_theory_new(CDPD_LO, 0.3_dp, MU0, 3, [3.0_dp, 5.0_dp, CDPD_INFINITY])
    grid1 = cdpd_grid_new_x([1e-3_dp, 0.25_dp, 1.0_dp], [22, 20])
    grid2 = cdpd_grid_new_x([1e-3_dp, 0.25_dp, 1.0_dp], [23, 14])
    y_grid = cdpd_grid_new_y([0.1_dp, 1.0_dp, CDPD_INFINITY], [14, 24], &
        [CDPD_MAP_POWER, CDPD_MAP_EXPONENTIAL], [0.2_dp, 1.0_dp])
  end subroutine

  type(cdpd_dpd) function toy_dpd()
    toy_dpd = cdpd_dpd_from_callback(theory, grid1, grid2, y_grid, CDPD_UNPOLARIZED, &
        CDPD_UNPOLARIZED, MU0, 3, toy_input)
  end function

  elemental real(dp) function weight(a, b)
    integer, intent(in) :: a, b
    weight = merge(100 + 13*a + b, 0, max(abs(a), abs(b)) <= 3)
  end function

  ! F at y = 0.
  elemental real(dp) function toy_f(a, b, x1, x2)
    integer, intent(in) :: a, b
    real(dp), intent(in) :: x1, x2
    toy_f = weight(a, b)*x2*max(0.0_dp, 1 - x1 - x2)**6
  end function

  elemental real(dp) function toy_xxf(a, b, x1, x2, y)
    integer, intent(in) :: a, b
    real(dp), intent(in) :: x1, x2, y
    toy_xxf = 0
    if (y < 40) toy_xxf = x1*x2*toy_f(a, b, x1, x2)*exp(-y**2/4)
  end function

  subroutine toy_input(x1, x2, y, xxf)
    real(dp), intent(in) :: x1, x2, y
    real(dp), intent(inout) :: xxf(-6:6, -6:6)
    integer :: a, b
    do b = -3, 3
      do a = -3, 3
        xxf(a, b) = toy_xxf(a, b, x1, x2, y)
      end do
    end do
  end subroutine

  real(dp) function toy_integrated_f(a, b, x1, x2, y_min)
    integer, intent(in) :: a, b
    real(dp), intent(in) :: x1, x2, y_min
    toy_integrated_f = toy_f(a, b, x1, x2)*4*PI*exp(-y_min**2/4)
  end function

  real(dp) function toy_luminosity(pids, x, y_min)
    integer, intent(in) :: pids(4)
    real(dp), intent(in) :: x(4), y_min
    toy_luminosity = product(toy_f(pids(1::2), pids(2::2), x(1::2), x(2::2)))*2*PI*exp(-y_min**2/2)
  end function

  elemental real(dp) function toy_xf(a, x)
    integer, intent(in) :: a
    real(dp), intent(in) :: x
    toy_xf = merge(10 + a, 0, abs(a) <= 3)*x*(1 - x)**3
  end function

  subroutine toy_pdf_input(x, xf)
    real(dp), intent(in) :: x
    real(dp), intent(inout) :: xf(-6:6)
    integer :: a
    xf(-3:3) = toy_xf([(a, a=-3, 3)], x)
  end subroutine

  type(cdpd_pdf) function toy_pdf(polarization)
    integer, intent(in) :: polarization
    toy_pdf = cdpd_pdf_from_callback(theory, grid2, polarization, MU0, 3, toy_pdf_input)
  end function

end module
