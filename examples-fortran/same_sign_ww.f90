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

  real(dp), parameter :: PI = acos(-1.0_dp), B0 = 1.1229189671337703_dp, PB_GEV2 = 0.3893794e9_dp
  real(dp), parameter :: M_W = 80.4_dp, G_F = 1.1663788e-5_dp, C = PI/3*sqrt(2.0_dp)*G_F*M_W**2
  real(dp), parameter :: SQRT_S = 13000, MAX_RAPIDITY = 2.5_dp, K(*) = [0.5_dp, 1.0_dp, 2.0_dp]
  ! u dbar, c sbar, u sbar and c dbar, with the quark from the first beam and then from the second.
  integer, parameter :: FROM_A(8) = [2, 4, 2, 4, -1, -3, -3, -1], FROM_B(8) = cshift(FROM_A, 4)
  real(dp), parameter :: V2(8) = [0.95_dp, 0.95_dp, 0.05_dp, 0.05_dp, &
      0.95_dp, 0.95_dp, 0.05_dp, 0.05_dp]
  integer, parameter :: PARTONS(*) = [2, 4, -1, -3]

  character(4096) :: card
  type(cdpd_table) :: table
  type(cdpd_dpd) :: start, dpd
  real(dp) :: mu, sigma, rough_sigma, y_error
  integer :: i, nf

  select case (command_argument_count())
  case (0)
    table = cdpd_table_open_text("")
  case (1)
    call get_command_argument(1, card)
    table = cdpd_table_open(card)
  case default
    error stop "usage: same_sign_ww [CARD]"
  end select

  ! For only three scales, evolving is quicker than filling the table.
  start = cdpd_table_dpd(table)
  do i = 1, size(K)
    mu = K(i)*M_W
    nf = cdpd_table_nf(table, mu)
    dpd = cdpd_dpd_evolve_selected(start, mu, nf, mu, nf, PARTONS, PARTONS)
    call integrate(dpd, 6, rough_sigma, y_error)
    call integrate(dpd, 10, sigma, y_error)
    print '(a, f3.1, a, es12.5, a, es8.1, a)', "k = ", K(i), "  sigma =", sigma, " +-", &
        abs(sigma - rough_sigma) + y_error, " pb"
    call cdpd_dpd_free(dpd)
  end do
  call cdpd_dpd_free(start)
  call cdpd_table_free(table)

contains

  ! In pb, from n x n rapidities. y_error is that of the integrals over the transverse distance.
  subroutine integrate(dpd, n, sigma, y_error)
    type(cdpd_dpd), intent(in) :: dpd
    integer, intent(in) :: n
    real(dp), intent(out) :: sigma, y_error
    real(dp) :: node(n), weight(n), x(4, n*n), factor(n*n), luminosity(n*n), error(n*n)
    integer :: i, j
    call gauss_legendre(node, weight)
    x = reshape([((M_W/SQRT_S*exp(MAX_RAPIDITY*[node(i), node(j), -node(i), -node(j)]), &
        i=1, n), j=1, n)], shape(x))
    factor = [((weight(i)*weight(j), i=1, n), j=1, n)]*(MAX_RAPIDITY*C/SQRT_S**2)**2*PB_GEV2/2
    call cdpd_dpd_luminosity_many(dpd, dpd, &
        pids=reshape([((FROM_A(i), FROM_A(j), FROM_B(i), FROM_B(j), i=1, 8), j=1, 8)], [4, 64]), &
        weights=[((V2(i)*V2(j), i=1, 8), j=1, 8)], &
        x=x, y_min=spread(B0/M_W, 1, n*n), values=luminosity, errors=error)
    sigma = sum(factor*luminosity)
    y_error = sum(factor*error)
  end subroutine

  ! On [-1, 1], by Newton's method for the zeros of the Legendre polynomial P_n.
  subroutine gauss_legendre(t, weight)
    real(dp), intent(out) :: t(:), weight(:)
    real(dp) :: p(size(t), 0:size(t)), slope(size(t))
    integer :: n, m, iteration
    n = size(t)
    t = cos(PI*([(m, m=1, n)] - 0.25_dp)/(n + 0.5_dp))
    do iteration = 1, 6
      p(:, 0) = 1
      p(:, 1) = t
      do m = 2, n
        p(:, m) = ((2*m - 1)*t*p(:, m - 1) - (m - 1)*p(:, m - 2))/m
      end do
      slope = n*(p(:, n - 1) - t*p(:, n))/(1 - t**2)
      t = t - p(:, n)/slope
    end do
    weight = 2/((1 - t**2)*slope**2)
  end subroutine

end program
