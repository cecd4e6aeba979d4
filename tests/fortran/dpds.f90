! DPDs at fixed scales.
module dpd_tests
  use checks
  use toy
  implicit none

  real(dp), parameter :: X1 = 0.02_dp, X2 = 0.1_dp, Y = 0.7_dp, NEAR = 1e-6_dp
  type(cdpd_dpd) :: dpd

contains

  ! Checks a new DPD against a multiple of the toy, and frees it.
  subroutine expect_toy(what, made, factor)
    character(*), intent(in) :: what
    type(cdpd_dpd), value :: made
    real(dp), intent(in) :: factor
    call expect_near(what, cdpd_dpd_xxf(made, 2, -1, X1, X2, Y), factor*toy_xxf(2, -1, X1, X2, Y), &
        NEAR)
    call cdpd_dpd_free(made)
  end subroutine

  subroutine values()
    real(dp) :: xxf(-6:6, -6:6), points(3, 2), many(2), error
    integer :: a, b
    call cdpd_dpd_xxf_all(dpd, X1, X2, Y, xxf)
    do b = -6, 6
      do a = -6, 6
        call expect_near("xxf", cdpd_dpd_xxf(dpd, a, b, X1, X2, Y), toy_xxf(a, b, X1, X2, Y), NEAR)
        call expect_near("xxf_all", xxf(a, b), toy_xxf(a, b, X1, X2, Y), NEAR)
      end do
    end do
    call expect_near("xxf_estimate", cdpd_dpd_xxf_estimate(dpd, 21, 2, X1, X2, Y, error), &
        toy_xxf(0, 2, X1, X2, Y), NEAR)
    call expect("its error", error > 0 .and. error < 1e-4_dp*xxf(0, 2))
    points = reshape([X1, X2, Y, X2, X1, 0.3_dp], [3, 2])
    call cdpd_dpd_xxf_many(dpd, 1, 3, points(1, :), points(2, :), points(3, :), many)
    call expect_near("xxf_many", many(1), toy_xxf(1, 3, X1, X2, Y), NEAR)
    call expect_near("xxf_many", many(2), toy_xxf(1, 3, X2, X1, 0.3_dp), NEAR)
    call cdpd_dpd_xxf_many(dpd, 1, 3, points(1, :0), points(2, :0), points(3, :0), many(:0))
  end subroutine

  subroutine nodes_and_edges()
    type(cdpd_dpd) :: own, evolved
    real(dp), allocatable :: nodes(:, :), xxf(:), wanted(:)
    integer :: n
    n = cdpd_dpd_node_count(dpd)
    call expect("node count", n == 41*36*38)
    call expect("memory", cdpd_dpd_memory_needed(grid1, grid2, y_grid, 3, 3) >= 8*49*40*35*37)
    allocate (nodes(3, n), xxf(n), wanted(n))
    call cdpd_dpd_nodes(dpd, nodes)
    call expect("a node at infinity", any(same_bits(nodes(3, :), CDPD_INFINITY)))
    wanted(:) = toy_xxf(2, -1, nodes(1, :), nodes(2, :), nodes(3, :))
    where (nodes(1, :) + nodes(2, :) >= 1) wanted = 0
    call cdpd_dpd_node_values(dpd, 2, -1, xxf)
    call expect("node values", all(abs(xxf - wanted) < 1e-13_dp))
    call cdpd_dpd_xxf_many(dpd, 2, -1, nodes(1, :), nodes(2, :), nodes(3, :), xxf)
    call expect("values at the nodes", all(abs(xxf - wanted) < 1e-13_dp))
    own = cdpd_dpd_new_zero(theory, grid1, grid2, y_grid, 0, 0, MU0, 3, MU0, 3)
    call cdpd_dpd_set_node_values(own, 2, -1, 5*wanted)
    call expect_toy("set node values", own, 5.0_dp)
    evolved = cdpd_dpd_evolve(dpd, 10.0_dp, CDPD_NF_AUTO, 4.0_dp, CDPD_NF_AUTO)
    call expect_near("y = infinity", cdpd_dpd_xxf(evolved, 0, 0, X1, X2, CDPD_INFINITY), 0.0_dp, NEAR)
    call expect_near("x1 + x2 = 1", cdpd_dpd_xxf(evolved, 0, 0, 0.25_dp, 0.75_dp, Y), 0.0_dp, NEAR)
    call cdpd_dpd_evolve_into(dpd, MU0, 3, MU0, 3, evolved)
    call expect_toy("evolution of zero length", evolved, 1.0_dp)
  end subroutine

  subroutine algebra_and_files()
    type(cdpd_convolution) :: twice, thrice
    type(cdpd_dpd) :: antiproton
    type(cdpd_theory) :: own
    character(200) :: path
    call expect_toy("add", cdpd_dpd_add(dpd, dpd), 2.0_dp)
    call expect_toy("multiply", cdpd_dpd_multiply(dpd, -3.0_dp), -3.0_dp)
    antiproton = cdpd_dpd_conjugate(dpd)
    call expect_toy("conjugate", antiproton, weight(-2, 1)/weight(2, -1))
    twice = cdpd_convolution_new(grid1, plus=0.0_dp, delta=2.0_dp)
    thrice = cdpd_convolution_new(grid2, plus=0.0_dp, delta=3.0_dp)
    call expect_toy("convolve 1", cdpd_dpd_convolve(dpd, twice), 2.0_dp)
    call expect_toy("convolve 2", cdpd_dpd_convolve(dpd, kernel2=thrice), 3.0_dp)
    call expect_toy("convolve both", cdpd_dpd_convolve(dpd, twice, thrice), 6.0_dp)
    path = "toy with blanks.dpd"
    call cdpd_dpd_save(dpd, path)
    call expect_toy("load", cdpd_dpd_load(trim(path)), 1.0_dp)
    own = cdpd_theory_from_dpd(dpd)
    call expect_near("its theory", cdpd_theory_alphas(own, MU0, 3), 0.3_dp, 1e-12_dp)
    call cdpd_theory_free(own)
    call cdpd_convolution_free(twice)
    call cdpd_convolution_free(thrice)
  end subroutine

  subroutine start(y, y_middle, scale, nf)
    real(dp), intent(in) :: y, y_middle
    real(dp), intent(out) :: scale
    integer, intent(inout) :: nf
    call expect("y and its subgrid", y > 0.09_dp .and. y_middle > 0.1_dp .and. nf == CDPD_NF_AUTO)
    scale = MU0
    nf = 3
  end subroutine

  subroutine input_at_start(x1, x2, y, scale, nf, xxf)
    real(dp), intent(in) :: x1, x2, y, scale
    integer, intent(in) :: nf
    real(dp), intent(inout) :: xxf(-6:6, -6:6)
    call toy_input(x1, x2, y, xxf)
    xxf = xxf*scale**nf
  end subroutine

  subroutine starting_conditions()
    real(dp), parameter :: RHO = (1 - X1 - X2)/((1 - X1)*(1 - X2)), H = 1.5_dp
    real(dp), parameter :: PROFILE = exp(-Y**2/(4*H))/(4*PI*H)
    type(cdpd_pdf) :: pdf
    type(cdpd_model) :: model
    real(dp) :: ratio
    ratio = toy_xf(2, X1)*toy_xf(-1, X2)*RHO**2*PROFILE/toy_xxf(2, -1, X1, X2, Y)
    call expect_toy("with starts", cdpd_dpd_from_callback_with_starts(theory, grid1, grid2, &
        y_grid, CDPD_UNPOLARIZED, CDPD_UNPOLARIZED, start, input_at_start), MU0**3)
    pdf = toy_pdf(CDPD_LONGITUDINAL)
    call expect_toy("product", cdpd_dpd_from_product(theory, grid1, grid2, y_grid, &
        CDPD_LONGITUDINAL, CDPD_LONGITUDINAL, pdf, pdf, MU0, 3, r=2.0_dp, h=H), ratio)
    model = cdpd_model_new()
    call cdpd_model_set(model, "h_qq    ", H)
    call cdpd_model_set(model, "mu0", MU0)
    call expect_near("a parameter", cdpd_model_get(model, "h_qq"), H, 0.0_dp)
    call cdpd_model_set_polarized_pdf(model, CDPD_LONGITUDINAL, pdf)
    call cdpd_pdf_free(pdf)
    pdf = toy_pdf(CDPD_UNPOLARIZED)
    call expect_toy("model", intrinsic_part(), ratio)
    call cdpd_model_set_polarized_pdf(model, CDPD_LONGITUDINAL)
    call expect_toy("no polarised PDF", intrinsic_part(), 0.0_dp)
    call cdpd_model_free(model)
    call cdpd_pdf_free(pdf)
  contains
    type(cdpd_dpd) function intrinsic_part()
      intrinsic_part = cdpd_dpd_from_model(theory, grid1, grid2, y_grid, CDPD_LONGITUDINAL, &
          CDPD_LONGITUDINAL, model, CDPD_INTRINSIC, pdf)
    end function
  end subroutine

  ! The values were computed with HOPPET 2.3.0, without the factor alpha_s/(2 pi^2 y^2).
  subroutine nnlo_evolution()
    real(dp), parameter :: FACTOR = 0.35_dp/(2*PI**2*Y**2)
    type(cdpd_theory) :: nnlo
    type(cdpd_grid) :: x, one_y
    type(cdpd_pdf) :: pdf
    type(cdpd_dpd) :: first, evolved, selected
    type(cdpd_table) :: table
    character(:), allocatable :: text
    real(dp) :: mu(2)
    integer :: nf(2)
    nnlo = cdpd_theory_new_les_houches(CDPD_NNLO)
    x = cdpd_grid_new_named_x("default")
    one_y = cdpd_grid_new_single_y(Y)
    pdf = cdpd_pdf_from_les_houches(nnlo, x, CDPD_UNPOLARIZED)
    first = cdpd_dpd_from_splitting(nnlo, x, x, one_y, 0, 0, pdf, sqrt(2.0_dp), 3)
    evolved = cdpd_dpd_evolve(first, 9.0_dp, 3, 80.4_dp, 5)
    selected = cdpd_dpd_evolve_selected(first, 9.0_dp, 3, 80.4_dp, 5, [2], [21, -1])
    call expect_near("g g", cdpd_dpd_xxf(evolved, 21, 21, X1, X2, Y), FACTOR*3.671192724_dp, 1e-4_dp)
    call expect_near("u g", cdpd_dpd_xxf(evolved, 2, 0, X1, X2, Y), FACTOR*0.2077121429_dp, 1e-4_dp)
    call expect_near("u dbar", cdpd_dpd_xxf(selected, 2, -1, X1, X2, Y), FACTOR*1.166029239e-2_dp, &
        1e-4_dp)
    table = cdpd_table_new(first, 2.0_dp, 2e4_dp)
    call expect_near("from a table", cdpd_table_xxf(table, 2, 21, X1, X2, Y, 100.0_dp, 1e4_dp), &
        FACTOR*1.383749386e-01_dp, 1e-4_dp)
    call cdpd_dpd_scales(evolved, mu, nf)
    call expect("scales", all(same_bits(mu, [9.0_dp, 80.4_dp])) .and. all(nf == [3, 5]))
    call cdpd_dpd_scales(first, mu)
    call expect("scales without nf", all(same_bits(mu, sqrt(2.0_dp))))
    call cdpd_dpd_describe(evolved, text)
    call expect("describe", index(text, "80.4") > 0 .and. index(text, achar(0)) == 0)
    call cdpd_table_free(table)
    call cdpd_dpd_free(selected)
    call cdpd_dpd_free(evolved)
    call cdpd_dpd_free(first)
    call cdpd_pdf_free(pdf)
    call cdpd_grid_free(one_y)
    call cdpd_grid_free(x)
    call cdpd_theory_free(nnlo)
  end subroutine

end module

program dpds
  use dpd_tests
  implicit none
  call cdpd_set_threads(2)
  call set_up_toy()
  dpd = toy_dpd()
  call values()
  call nodes_and_edges()
  call algebra_and_files()
  call starting_conditions()
  call nnlo_evolution()
  stop
end program
