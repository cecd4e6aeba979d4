! Grids, the theory, single PDFs and convolutions.
module pdf_tests
  use checks
  use toy
  implicit none

contains

  subroutine grids()
    type(cdpd_grid) :: grid
    real(dp) :: nodes(3), every_other(5)
    grid = cdpd_grid_new_x([0.01_dp, 1.0_dp], [3])
    call expect("three nodes", cdpd_grid_node_count(grid) == 3)
    call cdpd_grid_nodes(grid, nodes)
    call expect_near("the middle node in ln x", nodes(2), 0.1_dp, 1e-14_dp)
    every_other = -1
    call cdpd_grid_nodes(grid, every_other(5:1:-2))
    call expect("a strided output", all(same_bits(every_other, &
        [nodes(3), -1.0_dp, nodes(2), -1.0_dp, nodes(1)])))
    call cdpd_grid_free(grid)
    call cdpd_grid_free(grid)
  end subroutine

  subroutine coupling()
    real(dp), parameter :: MASSES(3) = [1.5_dp, 4.5_dp, 170.0_dp]
    type(cdpd_theory) :: own
    real(dp) :: found(3)
    own = cdpd_theory_new(CDPD_NLO, 0.3_dp, 2.0_dp, 3, MASSES, 2*MASSES)
    call cdpd_theory_masses(own, found)
    call expect("masses", all(same_bits(found, MASSES)))
    call cdpd_theory_matching_scales(own, found)
    call expect("matching scales", all(same_bits(found, 2*MASSES)))
    call expect("nf", cdpd_theory_nf(own, 8.0_dp) == 4)
    call expect("order", cdpd_theory_order(own) == CDPD_NLO)
    call cdpd_theory_set_order(own, CDPD_LO)
    call cdpd_theory_set_step(own, 0.1_dp)
    call expect_near("one-loop running", cdpd_theory_alphas(own, 20.0_dp, 3), &
        1/(1/0.3_dp + 9/(2*PI)*log(10.0_dp)), 1e-10_dp)
    call cdpd_theory_matching_scales(theory, found)
    call expect("absent matching scales", all(same_bits(found, [3.0_dp, 5.0_dp, CDPD_INFINITY])))
    call cdpd_theory_free(own)
  end subroutine

  subroutine logical_option()
    type(cdpd_theory) :: nnlo
    type(cdpd_pdf) :: pdf
    integer :: status
    nnlo = cdpd_theory_new_les_houches(CDPD_NNLO)
    call cdpd_theory_set_highest_available(nnlo, .false.)
    pdf = cdpd_pdf_from_les_houches(nnlo, grid1, CDPD_TRANSVERSE, status)
    call expect_failure(status, CDPD_ERROR_ARGUMENT, "NNLO")
    call cdpd_theory_set_highest_available(nnlo, .true.)
    pdf = cdpd_pdf_from_les_houches(nnlo, grid1, CDPD_TRANSVERSE, status)
    call expect("the highest available order", status == CDPD_OK)
    call cdpd_pdf_free(pdf)
    call cdpd_theory_free(nnlo)
  end subroutine

  subroutine from_a_callback()
    type(cdpd_pdf) :: pdf, again
    real(dp) :: xf(-6:6)
    integer :: a
    pdf = toy_pdf(CDPD_UNPOLARIZED)
    again = cdpd_pdf_resample(pdf, theory, grid1, CDPD_UNPOLARIZED, MU0, 3)
    call cdpd_pdf_xf_all(again, 0.1_dp, MU0, 3, xf)
    do a = -6, 6
      call expect_near("xf_all", xf(a), toy_xf(a, 0.1_dp), 1e-7_dp)
      call expect_near("xf", cdpd_pdf_xf(pdf, a, 0.1_dp, MU0, 3), toy_xf(a, 0.1_dp), 1e-7_dp)
    end do
    call expect_near("x = 1", cdpd_pdf_xf(pdf, 2, 1.0_dp, 50.0_dp, CDPD_NF_AUTO), 0.0_dp, 0.0_dp)
    call expect_near("alphas", cdpd_pdf_alphas(pdf, MU0), 0.3_dp, 1e-12_dp)
    call expect_near("starting scale", cdpd_pdf_starting_scale(pdf), MU0, 0.0_dp)
    call cdpd_pdf_free(again)
    call cdpd_pdf_free(pdf)
  end subroutine

  ! The values at x = 0.1 and 100 GeV were computed with HOPPET 2.3.0.
  subroutine evolution_matrix()
    integer, parameter :: N = 31, AT = 12
    type(cdpd_theory) :: lo
    type(cdpd_grid) :: grid
    type(cdpd_pdf) :: pdf
    real(dp) :: nodes(N), xf(N, -6:6)
    real(dp), allocatable :: u(:, :, :, :)
    integer :: j
    allocate (u(N, -6:6, N, -6:6))
    lo = cdpd_theory_new_les_houches(CDPD_LO)
    grid = cdpd_grid_new_x([0.01_dp, 0.1_dp, 1.0_dp], [AT, N + 1 - AT])
    pdf = cdpd_pdf_from_les_houches(lo, grid, CDPD_UNPOLARIZED)
    call cdpd_grid_nodes(grid, nodes)
    do j = 1, N
      call cdpd_pdf_xf_all(pdf, nodes(j), sqrt(2.0_dp), 3, xf(j, :))
    end do
    call cdpd_evolution_matrix(lo, grid, CDPD_UNPOLARIZED, sqrt(2.0_dp), 3, 100.0_dp, 5, u)
    call expect_near("the gluon", sum(u(AT, 0, :, :)*xf), 8.435840586e-1_dp, 1e-6_dp)
    call expect_near("the up quark", sum(u(AT, 2, :, :)*xf), 6.676817460e-1_dp, 1e-6_dp)
    call expect_near("the charm quark", sum(u(AT, 4, :, :)*xf), 2.914418647e-2_dp, 1e-6_dp)
    call cdpd_pdf_free(pdf)
    call cdpd_grid_free(grid)
    call cdpd_theory_free(lo)
  end subroutine

  real(dp) function kernel(z, zb)
    real(dp), intent(in) :: z, zb
    kernel = 2*z + zb - 1
  end function

  ! For K = z and f = (1 - x)^3, K * f = x times the integral of (1 - t)^3/t^2 from x to 1.
  subroutine convolution()
    real(dp), parameter :: X = 0.1_dp
    type(cdpd_pdf) :: pdf
    type(cdpd_convolution) :: full, delta, logs
    real(dp) :: s(2000), zb(2000)
    integer :: i
    pdf = toy_pdf(CDPD_UNPOLARIZED)
    full = cdpd_convolution_new(grid2, kernel, 0.0_dp, 0.0_dp)
    delta = cdpd_convolution_new(grid2, plus=0.0_dp, delta=3.0_dp)
    call expect_near("a regular kernel", cdpd_pdf_convolved_xf(pdf, full, 2, X, MU0, 3), &
        12*X**2*(1/X + 3*log(X) + 1.5_dp - 3*X + X**2/2), 1e-7_dp)
    call expect_near("an absent kernel", cdpd_pdf_convolved_xf(pdf, delta, 2, X, MU0, 3), &
        3*toy_xf(2, X), 1e-7_dp)
    ! [ln(1 - z)/(1 - z)]_+ by the midpoint rule in s, with 1 - z = (1 - x) s^3
    logs = cdpd_convolution_new_with_logs(grid2, plus=[0.0_dp, 1.0_dp], delta=0.0_dp)
    s = [((i - 0.5_dp)/size(s), i = 1, size(s))]
    zb = (1 - X)*s**3
    call expect_near("a plus distribution", cdpd_pdf_convolved_xf(pdf, logs, 2, X, MU0, 3), &
        sum(3*log(zb)/s*(toy_xf(2, X/(1 - zb)) - toy_xf(2, X)))/size(s) &
        + toy_xf(2, X)*log(1 - X)**2/2, 1e-5_dp)
    call cdpd_convolution_free(logs)
    call cdpd_convolution_free(full)
    call cdpd_convolution_free(delta)
    call cdpd_pdf_free(pdf)
  end subroutine

  ! A set with x g = 3 and x u = 5 everywhere.
  subroutine write_set()
    integer :: unit, i
    call execute_command_line("mkdir -p Flat")
    open (newunit=unit, file="Flat/Flat.info", status="replace")
    write (unit, '(a)') "SetDesc: "//repeat("long ", 1000)//"text", "Flavors: [21, 2]", &
        "NumMembers: 1", "OrderQCD: 1", "NumFlavors: 5", "AlphaS_MZ: 0.118", "Note: ''"
    close (unit)
    open (newunit=unit, file="Flat/Flat_0000.dat", status="replace")
    write (unit, '(a)') "Format: lhagrid1", "---", "1e-4 1e-3 1e-2 0.1 1", "1 4 16 64", "21 2", &
        ("3 5", i=1, 20), "---"
    close (unit)
  end subroutine

  subroutine lhapdf_set()
    character(40), parameter :: PADDED = "./Flat"
    type(cdpd_pdf) :: pdf
    type(cdpd_theory) :: own
    character(:), allocatable :: text
    real(dp) :: deviation(-6:6)
    integer :: status
    call write_set()
    pdf = cdpd_pdf_from_lhapdf(PADDED, 0)
    call expect_near("the set's up", cdpd_pdf_xf(pdf, 2, 0.03_dp, 7.0_dp, 5), 5.0_dp, 1e-13_dp)
    own = cdpd_theory_from_pdf(pdf)
    call expect("the set's order", cdpd_theory_order(own) == CDPD_NLO)
    call cdpd_pdf_metadata(pdf, "SetDesc  ", text)
    call expect("a long text", text == repeat("long ", 1000)//"text" .and. len(text) == 5004)
    call cdpd_pdf_metadata(pdf, "Note", text)
    call expect("an empty text", len(text) == 0)
    call cdpd_pdf_metadata(pdf, "Nonsense", text, status)
    call expect("a missing key", status /= CDPD_OK .and. len(text) == 0)
    call cdpd_pdf_evolution_deviation(pdf, 10.0_dp, 0.01_dp, 0.1_dp, deviation)
    call expect("a flat set does not solve DGLAP", all(deviation([0, 2]) > 0.1_dp))
    call expect("evolution makes a flavour that the set lacks", deviation(-2) > 1)
    call expect_near("one that is not active", deviation(6), 0.0_dp, 0.0_dp)
    call cdpd_theory_free(own)
    call cdpd_pdf_free(pdf)
  end subroutine

end module

program pdfs
  use pdf_tests
  implicit none
  call cdpd_set_threads(2)
  call expect("two threads", cdpd_get_threads() == 2)
  call set_up_toy()
  call grids()
  call coupling()
  call logical_option()
  call from_a_callback()
  call evolution_matrix()
  call convolution()
  call lhapdf_set()
  stop
end program
