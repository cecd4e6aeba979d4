! The calls with the bins of a process, which count from 1.

recursive function cdpd_process_new(bins, status) result(out)
  integer(c_int), intent(in) :: bins
  integer, intent(out), optional :: status
  type(cdpd_process) :: out
  if (bins < 0) then
    call finish(refuse("`bins` must not be negative"), status)
  else
    call finish(c_process_new(int(bins, c_size_t), out%ptr), status)
  end if
end function

recursive function cdpd_process_bins(process, status) result(out)
  type(cdpd_process), intent(in) :: process
  integer, intent(out), optional :: status
  integer(c_int) :: out
  integer(c_size_t) :: found
  call finish(c_process_bins(process%ptr, found), status)
  out = int(found, c_int)
end function

recursive function check_bin(process, bin) result(code)
  type(cdpd_process), intent(in) :: process
  integer(c_int), intent(in) :: bin
  integer(c_int) :: code
  integer(c_size_t) :: bins
  character(80) :: message
  code = c_process_bins(process%ptr, bins)
  if (code /= CDPD_OK .or. (bin >= 1 .and. bin <= bins)) return
  write (message, '(2(a, i0))') "bin = ", bin, ", but the process has the bins 1 to ", bins
  code = refuse(message)
end function

recursive subroutine cdpd_process_fill(process, bin, pids, x, mu, weight, status)
  type(cdpd_process), intent(inout) :: process
  integer(c_int), intent(in) :: bin, pids(:)
  real(c_double), intent(in) :: x(:), mu, weight
  integer, intent(out), optional :: status
  call cdpd_process_fill_with_helicities(process, bin, pids, [0_c_int, 0_c_int], x, mu, weight, &
      status)
end subroutine

recursive subroutine cdpd_process_fill_with_helicities(process, bin, pids, helicities, x, mu, &
    weight, status)
  type(cdpd_process), intent(inout) :: process
  integer(c_int), intent(in) :: bin, pids(:), helicities(:)
  real(c_double), intent(in) :: x(:), mu, weight
  integer, intent(out), optional :: status
  integer(c_int) :: code
  code = check_bin(process, bin)
  call require_shape("pids", shape(pids), [2], code)
  call require_shape("helicities", shape(helicities), [2], code)
  call require_shape("x", shape(x), [2], code)
  if (code == CDPD_OK) code = c_process_fill_with_helicities(process%ptr, int(bin - 1, c_size_t), &
      pids, helicities, x, mu, weight)
  call finish(code, status)
end subroutine

recursive subroutine cdpd_process_edges(process, bin, out, status)
  type(cdpd_process), intent(in) :: process
  integer(c_int), intent(in) :: bin
  real(c_double), intent(out) :: out(:)
  integer, intent(out), optional :: status
  integer(c_int) :: code
  code = check_bin(process, bin)
  call require_shape("out", shape(out), [2], code)
  if (code == CDPD_OK) code = c_process_edges(process%ptr, int(bin - 1, c_size_t), out)
  if (code /= CDPD_OK) out = NAN
  call finish(code, status)
end subroutine

recursive subroutine cdpd_collision_single_cross_section(collision, process, out, status)
  type(cdpd_collision), intent(in) :: collision
  type(cdpd_process), intent(in) :: process
  real(c_double), intent(out) :: out(:)
  integer, intent(out), optional :: status
  real(c_double) :: errors(size(out))
  call cdpd_collision_single_cross_section_estimate(collision, process, out, errors, status)
end subroutine

recursive subroutine cdpd_collision_single_cross_section_estimate(collision, process, out, errors, &
    status)
  type(cdpd_collision), intent(in) :: collision
  type(cdpd_process), intent(in) :: process
  real(c_double), intent(out) :: out(:), errors(:)
  integer, intent(out), optional :: status
  integer(c_size_t) :: bins
  integer(c_int) :: code
  code = c_process_bins(process%ptr, bins)
  call require_shape("out", shape(out), [int(bins)], code)
  call require_shape("errors", shape(errors), [int(bins)], code)
  if (code == CDPD_OK) code = c_collision_single_cross_section_estimate(collision%ptr, &
      process%ptr, out, errors)
  if (code /= CDPD_OK) out = NAN
  if (code /= CDPD_OK) errors = NAN
  call finish(code, status)
end subroutine

! out(m, n) is for bin m of the first process and bin n of the second.
recursive subroutine cdpd_collision_cross_section(collision, term, first, second, out, status)
  type(cdpd_collision), intent(in) :: collision
  integer(c_int), intent(in) :: term
  type(cdpd_process), intent(in) :: first
  type(cdpd_process), intent(in), optional :: second
  real(c_double), intent(out) :: out(:, :)
  integer, intent(out), optional :: status
  real(c_double) :: total(3)
  call cdpd_collision_predict(collision, term, first, second, 1.0_c_double, 1.0_c_double, total, &
      out, status=status)
end subroutine

recursive subroutine cdpd_collision_predict(collision, term, first, second, factor1, factor2, &
    total, out, errors, status)
  type(cdpd_collision), intent(in) :: collision
  integer(c_int), intent(in) :: term
  type(cdpd_process), intent(in) :: first
  type(cdpd_process), intent(in), optional :: second
  real(c_double), intent(in) :: factor1, factor2
  real(c_double), intent(out) :: total(:)
  real(c_double), intent(out), optional :: out(:, :), errors(:, :)
  integer, intent(out), optional :: status
  call predict(collision, first, second, factor1, factor2, total, out, errors, status, term)
end subroutine

recursive subroutine cdpd_collision_predict_subtracted(collision, first, second, factor1, factor2, &
    total, out, errors, status)
  type(cdpd_collision), intent(in) :: collision
  type(cdpd_process), intent(in) :: first
  type(cdpd_process), intent(in), optional :: second
  real(c_double), intent(in) :: factor1, factor2
  real(c_double), intent(out) :: total(:)
  real(c_double), intent(out), optional :: out(:, :), errors(:, :)
  integer, intent(out), optional :: status
  call predict(collision, first, second, factor1, factor2, total, out, errors, status)
end subroutine

! Without a term, this gives the subtracted cross section.
recursive subroutine predict(collision, first, second, factor1, factor2, total, out, errors, &
    status, term)
  type(cdpd_collision), intent(in) :: collision
  type(cdpd_process), intent(in) :: first
  type(cdpd_process), intent(in), optional :: second
  real(c_double), intent(in) :: factor1, factor2
  real(c_double), intent(out) :: total(:)
  real(c_double), intent(out), optional :: out(:, :), errors(:, :)
  integer, intent(out), optional :: status
  integer(c_int), intent(in), optional :: term
  type(cdpd_process) :: given_second
  real(c_double), allocatable :: out_in_c(:, :), errors_in_c(:, :)
  integer(c_size_t) :: m, n
  integer(c_int) :: code
  code = c_process_bins(first%ptr, m)
  n = m
  if (present(second)) given_second = second
  if (present(second) .and. code == CDPD_OK) code = c_process_bins(given_second%ptr, n)
  call require_shape("total", shape(total), [3], code)
  if (present(out)) call require_shape("out", shape(out), int([m, n]), code)
  if (present(errors)) call require_shape("errors", shape(errors), int([m, n]), code)
  allocate (out_in_c(n, m), errors_in_c(n, m))
  if (code == CDPD_OK .and. present(term)) then
    code = c_collision_predict(collision%ptr, term, first%ptr, given_second%ptr, factor1, factor2, &
        total, out_in_c, errors_in_c)
  else if (code == CDPD_OK) then
    code = c_collision_predict_subtracted(collision%ptr, first%ptr, given_second%ptr, factor1, &
        factor2, total, out_in_c, errors_in_c)
  end if
  if (code == CDPD_OK) then
    if (present(out)) out = transpose(out_in_c)
    if (present(errors)) errors = transpose(errors_in_c)
  else
    total = NAN
    if (present(out)) out = NAN
    if (present(errors)) errors = NAN
  end if
  call finish(code, status)
end subroutine
