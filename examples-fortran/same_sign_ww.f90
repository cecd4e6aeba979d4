! The cross section for W+ W+ from double parton scattering at 13 TeV, by quadrature over the two
! rapidities: leading order, narrow width, |Y| < 2.5, with both scales at k m_W.
!
!     same_sign_ww [CARD]
!
! With sigma(q qbar' -> W+) = C |V|^2 delta(s_hat - m_W^2) and x = m_W/sqrt(s) exp(+-Y),
!   sigma = 1/2 (C/s)^2 integral dY1 dY2 sum |V1|^2 |V2|^2 luminosity.
program same_sign_ww
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use chebdpd
  implicit none

  real(dp), parameter :: PI = acos(-1.0_dp), PB_GEV2 = 1e9_dp*CDPD_GEV2_MB
  real(dp), parameter :: M_W = 80.4_dp, G_F = 1.1663788e-5_dp, C = PI/3*sqrt(2.0_dp)*G_F*M_W**2
  real(dp), parameter :: SQRT_S = 13000, MAX_RAPIDITY = 2.5_dp, K(*) = [0.5_dp, 1.0_dp, 2.0_dp]
  character(4096) :: card
  type(cdpd_collision) :: pp
  real(dp) :: ckm(-6:6, -6:6) = 0, sigma
  integer :: i

  if (command_argument_count() > 1) error stop "usage: same_sign_ww [CARD]"
  call get_command_argument(1, card)
  if (card == "") pp = cdpd_collision_open_text("")
  if (card /= "") pp = cdpd_collision_open(card)
  call cdpd_collision_set(pp, "y_min", CDPD_B0/M_W)
  ckm([2, 4], -1) = [0.95_dp, 0.05_dp]
  ckm([2, 4], -3) = [0.05_dp, 0.95_dp]
  ckm = ckm + transpose(ckm)
  do i = 1, size(K)
    sigma = simpson(K(i)*M_W, 8)
    print '(a, f3.1, a, es12.5, a, es8.1, a)', "k = ", K(i), "  sigma =", sigma, " +-", &
        abs(sigma - simpson(K(i)*M_W, 4)), " pb"
  end do
  call cdpd_collision_free(pp)

contains

  ! In pb, with n steps from Y = 0 to either end.
  real(dp) function simpson(mu, n)
    real(dp), intent(in) :: mu
    integer, intent(in) :: n
    real(dp) :: weight(-n:n), step
    integer :: i, j
    step = MAX_RAPIDITY/n
    weight = [1, (3 - (-1)**i, i=1, 2*n - 1), 1]*step/3*C/SQRT_S**2
    simpson = sum([((weight(i)*weight(j)*cdpd_collision_sum(pp, CDPD_TERM_ALL, ckm, ckm, &
        M_W/SQRT_S*exp(step*[i, j, -i, -j]), mu, mu), i=-n, n), j=-n, n)])*PB_GEV2/2
  end function

end program
