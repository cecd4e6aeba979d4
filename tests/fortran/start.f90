! A card of the model's intrinsic part, and its closed form at the starting scale.
module start
  use checks
  implicit none

  character(*), parameter :: NL = new_line("a"), CARD = "order = 'LO'"//NL &
      //"model = {parts = 'intrinsic', mu0 = 1.4142136, h_qq = 1, h_qg = 1, h_gg = 1}"//NL &
      //"grid.x = {bounds = [0.01, 0.1, 0.5, 1], points = [9, 12, 12]}"//NL &
      //"grid.y = {bounds = [0.1, inf], points = [20], maps = [{exponential = 1.5}]}"//NL &
      //"table = {nf = 3, mu_range = [1.4142136, 3]}"
  real(dp), parameter :: PI = acos(-1.0_dp), MU = 1.4142136_dp, Y_MIN = 1.1229189671337703_dp/MU
  real(dp), parameter :: X(4) = [0.02_dp, 0.1_dp, 0.2_dp, 0.05_dp], NEAR = 2e-4_dp
  integer, parameter :: PIDS(4) = [2, 21, -1, 1]
  real(dp), parameter :: XF(4) = [5.1072_dp*X(1)**0.8_dp*(1 - X(1))**3 &
      + 0.1939875_dp*X(1)**(-0.1_dp)*(1 - X(1))**7, 1.7_dp*X(2)**(-0.1_dp)*(1 - X(2))**5, &
      0.1939875_dp*X(3)**(-0.1_dp)*(1 - X(3))**6, &
      3.06432_dp*X(4)**0.8_dp*(1 - X(4))**4 + 0.1939875_dp*X(4)**(-0.1_dp)*(1 - X(4))**6]
  real(dp), parameter :: PHASE_SPACE(2) = ((1 - X(1::2) - X(2::2))/((1 - X(1::2))*(1 - X(2::2))))**2
  real(dp), parameter :: WEIGHT = product(PHASE_SPACE)*exp(-Y_MIN**2/2)/(8*PI)
  real(dp), parameter :: LUMINOSITY = WEIGHT*product(XF/X)

end module
