! The calls whose arrays have shapes of their own.

recursive function cdpd_grid_new_x(bounds, points, status) result(out)
  real(c_double), intent(in) :: bounds(:)
  integer(c_int), intent(in) :: points(:)
  integer, intent(out), optional :: status
  type(cdpd_grid) :: out
  integer(c_size_t) :: n
  integer(c_int) :: code
  n = size(points, kind=c_size_t)
  code = CDPD_OK
  call require_shape("bounds", shape(bounds), [int(n) + 1], code)
  if (code == CDPD_OK) code = c_grid_new_x(n, bounds, points, out%ptr)
  call finish(code, status)
end function

recursive function cdpd_grid_new_y(bounds, points, maps, parameters, status) result(out)
  real(c_double), intent(in) :: bounds(:), parameters(:)
  integer(c_int), intent(in) :: points(:), maps(:)
  integer, intent(out), optional :: status
  type(cdpd_grid) :: out
  integer(c_size_t) :: n
  integer(c_int) :: code
  n = size(points, kind=c_size_t)
  code = CDPD_OK
  call require_shape("bounds", shape(bounds), [int(n) + 1], code)
  call require_shape("maps", shape(maps), [int(n)], code)
  call require_shape("parameters", shape(parameters), [int(n)], code)
  if (code == CDPD_OK) code = c_grid_new_y(n, bounds, points, maps, parameters, out%ptr)
  call finish(code, status)
end function

recursive function cdpd_grid_node_count(grid, status) result(out)
  type(cdpd_grid), intent(in) :: grid
  integer, intent(out), optional :: status
  integer(c_int) :: out
  integer(c_size_t) :: found
  call finish(c_grid_node_count(grid%ptr, found), status)
  out = int(found, c_int)
end function

recursive function cdpd_dpd_node_count(dpd, status) result(out)
  type(cdpd_dpd), intent(in) :: dpd
  integer, intent(out), optional :: status
  integer(c_int) :: out
  integer(c_size_t) :: found
  call finish(c_dpd_node_count(dpd%ptr, found), status)
  out = int(found, c_int)
end function

recursive function cdpd_dpd_evolve_selected(dpd, mu1, nf1, mu2, nf2, pids1, pids2, status) &
    result(out)
  type(cdpd_dpd), intent(in) :: dpd
  real(c_double), intent(in) :: mu1, mu2
  integer(c_int), intent(in) :: nf1, nf2, pids1(:), pids2(:)
  integer, intent(out), optional :: status
  type(cdpd_dpd) :: out
  integer(c_size_t) :: n1, n2
  n1 = size(pids1, kind=c_size_t)
  n2 = size(pids2, kind=c_size_t)
  call finish(c_dpd_evolve_selected(dpd%ptr, mu1, nf1, mu2, nf2, n1, pids1, n2, pids2, out%ptr), &
      status)
end function

recursive subroutine cdpd_table_prepare(table, pids1, pids2, status)
  type(cdpd_table), intent(in) :: table
  integer(c_int), intent(in) :: pids1(:), pids2(:)
  integer, intent(out), optional :: status
  integer(c_size_t) :: n1, n2
  n1 = size(pids1, kind=c_size_t)
  n2 = size(pids2, kind=c_size_t)
  call finish(c_table_prepare(table%ptr, n1, pids1, n2, pids2), status)
end subroutine

! out(i, a, j, b) is the weight of x f of flavour b at node j and mu0 in x f of flavour a at node i
! and mu.
recursive subroutine cdpd_evolution_matrix(theory, x, polarization, mu0, nf0, mu, nf, out, status)
  type(cdpd_theory), intent(in) :: theory
  type(cdpd_grid), intent(in) :: x
  integer(c_int), intent(in) :: polarization, nf0, nf
  real(c_double), intent(in) :: mu0, mu
  real(c_double), intent(out) :: out(:, -6:, :, -6:)
  integer, intent(out), optional :: status
  integer(c_size_t) :: n
  integer(c_int) :: code
  n = size(out, 1, c_size_t)
  code = CDPD_OK
  call require_shape("out", shape(out), [int(n), 13, int(n), 13], code)
  if (code == CDPD_OK) code = c_evolution_matrix(theory%ptr, x%ptr, polarization, mu0, nf0, mu, &
      nf, n, out)
  if (code /= CDPD_OK) out = NAN
  if (code == CDPD_OK) call transpose_square(13*int(n), out)
  call finish(code, status)
end subroutine

! out(a1, b1, a2, b2) goes with first(a1, b1) and second(a2, b2).
recursive subroutine cdpd_collision_shares(collision, term, first, second, x, mu1, mu2, out, status)
  type(cdpd_collision), intent(in) :: collision
  integer(c_int), intent(in) :: term
  real(c_double), intent(in) :: first(-6:, -6:), second(-6:, -6:), x(:), mu1, mu2
  real(c_double), intent(out) :: out(-6:, -6:, -6:, -6:)
  integer, intent(out), optional :: status
  integer(c_int) :: code
  code = CDPD_OK
  call require_shape("first", shape(first), [13, 13], code)
  call require_shape("second", shape(second), [13, 13], code)
  call require_shape("x", shape(x), [4], code)
  call require_shape("out", shape(out), [13, 13, 13, 13], code)
  if (code == CDPD_OK) code = c_collision_shares(collision%ptr, term, transpose(first), &
      transpose(second), x, mu1, mu2, out)
  if (code == CDPD_OK) then
    ! From (b2, a2, b1, a1), in place.
    call transpose_pairs(169_c_size_t, out)
    call transpose_square(169, out)
    call transpose_pairs(169_c_size_t, out)
  else
    out = NAN
  end if
  call finish(code, status)
end subroutine
