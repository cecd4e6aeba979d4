! Integrals over y, at fixed scales and from tables, and the other calls on tables.
module integral_tests
  use checks
  use toy
  implicit none

  real(dp), parameter :: Y_MIN = 0.4_dp, NEAR = 1e-5_dp, B0 = 1.1229189671337703_dp
  real(dp), parameter :: X(4, 2) = reshape([0.02_dp, 0.1_dp, 0.2_dp, 0.05_dp, &
      0.1_dp, 0.03_dp, 0.01_dp, 0.15_dp], [4, 2]), WEIGHTS(2) = [2.0_dp, 0.5_dp]
  integer, parameter :: PIDS(4, 2) = reshape([2, 0, -1, 3, 1, 2, 0, -2], [4, 2])
  type(cdpd_dpd) :: dpd
  type(cdpd_pdf) :: pdf
  type(cdpd_table) :: table

contains

  ! For a proton and an antiproton, at point i.
  real(dp) function wanted(weights, i, y_min)
    real(dp), intent(in) :: weights(2), y_min
    integer, intent(in) :: i
    integer :: term
    wanted = sum([(weights(term)*toy_luminosity(PIDS(:, term)*[1, 1, -1, -1], X(:, i), y_min), &
        term=1, 2)])
  end function

  real(dp) function wanted_sigma_eff()
    integer :: term
    wanted_sigma_eff = sum([(WEIGHTS(term)*product(toy_xf(PIDS(:, term)*[1, 1, -1, -1], X(:, 1))), &
        term=1, 2)])/product(X(:, 1))/wanted(WEIGHTS, 1, Y_MIN)
  end function

  subroutine fixed_scales()
    type(cdpd_dpd) :: anti
    real(dp) :: value, error, values(2), errors(2)
    anti = cdpd_dpd_conjugate(dpd)
    value = cdpd_dpd_luminosity(dpd, anti, PIDS(:, 1), X(:, 1), Y_MIN, error)
    call expect_near("luminosity", value, wanted([1.0_dp, 0.0_dp], 1, Y_MIN), NEAR)
    call expect("its error", error > 0 .and. error < 1e-3_dp*value)
    call expect_near("sum", cdpd_dpd_luminosity_sum(dpd, anti, PIDS, WEIGHTS, X(:, 1), Y_MIN), &
        wanted(WEIGHTS, 1, Y_MIN), NEAR)
    call expect_near("no weights", cdpd_dpd_luminosity_sum(dpd, anti, PIDS, x=X(:, 1), y_min=1.0_dp), &
        wanted([1.0_dp, 1.0_dp], 1, 1.0_dp), NEAR)
    call cdpd_dpd_luminosity_many(dpd, anti, PIDS, WEIGHTS, X, [Y_MIN, 2.0_dp], values, errors)
    call expect_near("many", values(1), wanted(WEIGHTS, 1, Y_MIN), NEAR)
    call expect_near("many", values(2), wanted(WEIGHTS, 2, 2.0_dp), NEAR)
    call expect("their errors", all(errors > 0 .and. errors < 1e-3_dp*values))
    call expect_near("sigma_eff", cdpd_dpd_sigma_eff(dpd, anti, pdf, PIDS, WEIGHTS, X(:, 1), Y_MIN), &
        wanted_sigma_eff(), NEAR)
    call expect_near("integrated", cdpd_dpd_integrated_f(dpd, 2, 1, 0.02_dp, 0.1_dp, Y_MIN), &
        toy_integrated_f(2, 1, 0.02_dp, 0.1_dp, Y_MIN), NEAR)
    call expect_near("at x1 + x2 = 1", cdpd_dpd_luminosity(dpd, anti, PIDS(:, 1), &
        [0.5_dp, 0.5_dp, 0.1_dp, 0.1_dp], Y_MIN), 0.0_dp, NEAR)
    call cdpd_dpd_free(anti)
  end subroutine

  ! No parton splits into u d or u dbar, so these have no matching term. A PDF without up quarks
  ! and gluons removes it from the momentum sum rule too.
  subroutine sum_rules()
    real(dp), parameter :: X1 = 0.1_dp, NU = B0/Y_MIN, AREA = 4*PI*exp(-Y_MIN**2/4)
    type(cdpd_pdf) :: down_only
    real(dp) :: value, expected
    integer :: b
    call expect_near("MSbar", cdpd_dpd_msbar_f(dpd, pdf, 2, 1, X1, 0.05_dp, NU), &
        toy_integrated_f(2, 1, X1, 0.05_dp, Y_MIN), NEAR)
    value = cdpd_dpd_number_sum_rule(dpd, pdf, 2, 1, X1, NU, expected=expected)
    call expect_near("number", value, (weight(2, 1) - weight(2, -1))*AREA*(1 - X1)**8/56, 1e-3_dp)
    call expect_near("expected number", expected, toy_xf(2, X1)/X1, NEAR)
    down_only = cdpd_pdf_from_callback(theory, grid2, CDPD_UNPOLARIZED, MU0, 3, down_input)
    call expect_near("momentum", cdpd_dpd_momentum_sum_rule(dpd, down_only, 2, X1, NU), &
        sum(weight(2, [(b, b=-3, 3)]))*AREA*(1 - X1)**9/252, 1e-3_dp)
    value = cdpd_dpd_momentum_sum_rule(dpd, pdf, 2, X1, NU, expected=expected)
    call expect_near("expected momentum", expected, (1 - X1)*toy_xf(2, X1)/X1, NEAR)
    call cdpd_pdf_free(down_only)
  end subroutine

  subroutine down_input(x, xf)
    real(dp), intent(in) :: x
    real(dp), intent(inout) :: xf(-6:6)
    xf(1) = toy_xf(1, x)
  end subroutine

  subroutine table_values()
    real(dp), parameter :: Y(2) = [0.7_dp, 0.3_dp], MU(2) = MU0
    real(dp) :: xxf(-6:6, -6:6), all_many(-6:6, -6:6, 2), many(2)
    integer :: a, b
    call cdpd_table_xxf_all(table, X(1, 1), X(2, 1), Y(1), MU0, MU0, xxf)
    call cdpd_table_xxf_all_many(table, X(1, :), X(2, :), Y, MU, MU, all_many)
    do b = -6, 6
      do a = -6, 6
        call expect_near("xxf_all", xxf(a, b), toy_xxf(a, b, X(1, 1), X(2, 1), Y(1)), 1e-4_dp)
        call expect_near("xxf_all_many", all_many(a, b, 2), toy_xxf(a, b, X(1, 2), X(2, 2), Y(2)), &
            1e-4_dp)
      end do
    end do
    call cdpd_table_xxf_many(table, 2, -1, X(1, :), X(2, :), Y, MU, MU, many)
    call expect_near("xxf_many", many(2), toy_xxf(2, -1, X(1, 2), X(2, 2), Y(2)), 1e-4_dp)
    call cdpd_table_xxf_many(table, 0, 0, [0.25_dp, 0.25_dp], [0.25_dp, 0.75_dp], &
        [CDPD_INFINITY, 1.0_dp], MU, 10*MU, many)
    call expect("y = infinity and x1 + x2 = 1", all(abs(many) <= 0))
  end subroutine

  subroutine table_integrals()
    type(cdpd_table) :: anti
    real(dp) :: values(2)
    anti = cdpd_table_conjugate(table)
    call expect_near("luminosity", cdpd_table_luminosity(table, anti, PIDS(:, 1), X(:, 1), MU0, &
        MU0, Y_MIN), wanted([1.0_dp, 0.0_dp], 1, Y_MIN), 1e-4_dp)
    call expect_near("sum", cdpd_table_luminosity_sum(table, anti, PIDS, WEIGHTS, X(:, 1), MU0, &
        MU0, Y_MIN), wanted(WEIGHTS, 1, Y_MIN), 1e-4_dp)
    call cdpd_table_luminosity_many(table, anti, PIDS, WEIGHTS, X, [MU0, MU0], [MU0, MU0], &
        [Y_MIN, 2.0_dp], values)
    call expect_near("many", values(2), wanted(WEIGHTS, 2, 2.0_dp), 1e-4_dp)
    call expect_near("sigma_eff", cdpd_table_sigma_eff(table, anti, pdf, PIDS, WEIGHTS, X(:, 1), &
        MU0, MU0, Y_MIN), wanted_sigma_eff(), 1e-4_dp)
    call expect_near("integrated", cdpd_table_integrated_f(table, 2, 1, 0.02_dp, 0.1_dp, MU0, MU0, &
        Y_MIN), toy_integrated_f(2, 1, 0.02_dp, 0.1_dp, Y_MIN), 1e-4_dp)
    call cdpd_table_free(anti)
  end subroutine

  subroutine table_upkeep()
    type(cdpd_table) :: fixed, loaded
    type(cdpd_dpd) :: source
    real(dp) :: range(2)
    fixed = cdpd_table_new_fixed_nf(dpd, MU0, 20.0_dp, 3)
    call expect("nf", all([cdpd_table_nf(fixed, 10.0_dp), cdpd_table_nf(table, 10.0_dp)] == [3, 5]))
    call cdpd_table_set_budget(fixed, 2_int64**32)
    call cdpd_table_prepare(fixed, [2], [-1, 21])
    call expect("memory", cdpd_table_memory(fixed) > 0)
    call cdpd_table_save(fixed, "toy.table   ")
    loaded = cdpd_table_load("toy.table")
    call cdpd_table_mu_range(loaded, range)
    call expect("range", all(same_bits(range, [MU0, 20.0_dp])))
    source = cdpd_table_dpd(loaded)
    call expect_near("its DPD", cdpd_dpd_xxf(source, 2, -1, 0.02_dp, 0.1_dp, 0.7_dp), &
        toy_xxf(2, -1, 0.02_dp, 0.1_dp, 0.7_dp), NEAR)
    call cdpd_dpd_free(source)
    call cdpd_table_free(loaded)
    call cdpd_table_free(fixed)
  end subroutine

end module

program integrals
  use integral_tests
  implicit none
  call cdpd_set_threads(2)
  call set_up_toy()
  dpd = toy_dpd()
  pdf = toy_pdf(CDPD_UNPOLARIZED)
  table = cdpd_table_new(dpd, MU0, 20.0_dp)
  call fixed_scales()
  call sum_rules()
  call table_values()
  call table_integrals()
  call table_upkeep()
  stop
end program
