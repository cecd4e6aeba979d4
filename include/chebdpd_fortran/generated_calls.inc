! Generated from chebdpd.h by `make header`.

recursive function cdpd_table_open(path, status) result(out)
  character(*), intent(in) :: path
  type(cdpd_table) :: out
  integer, intent(out), optional :: status
  call finish(c_table_open(to_c(path), out%ptr), status)
end function

recursive function cdpd_table_open_text(card, status) result(out)
  character(*), intent(in) :: card
  type(cdpd_table) :: out
  integer, intent(out), optional :: status
  call finish(c_table_open_text(to_c(card), out%ptr), status)
end function

recursive function cdpd_table_open_member(path, member, status) result(out)
  character(*), intent(in) :: path
  integer(c_int), intent(in) :: member
  type(cdpd_table) :: out
  integer, intent(out), optional :: status
  call finish(c_table_open_member(to_c(path), member, out%ptr), status)
end function

recursive function cdpd_dpd_open(path, status) result(out)
  character(*), intent(in) :: path
  type(cdpd_dpd) :: out
  integer, intent(out), optional :: status
  call finish(c_dpd_open(to_c(path), out%ptr), status)
end function

recursive function cdpd_dpd_open_text(card, status) result(out)
  character(*), intent(in) :: card
  type(cdpd_dpd) :: out
  integer, intent(out), optional :: status
  call finish(c_dpd_open_text(to_c(card), out%ptr), status)
end function

recursive function cdpd_pdf_open(path, status) result(out)
  character(*), intent(in) :: path
  type(cdpd_pdf) :: out
  integer, intent(out), optional :: status
  call finish(c_pdf_open(to_c(path), out%ptr), status)
end function

recursive function cdpd_pdf_open_text(card, status) result(out)
  character(*), intent(in) :: card
  type(cdpd_pdf) :: out
  integer, intent(out), optional :: status
  call finish(c_pdf_open_text(to_c(card), out%ptr), status)
end function

recursive function cdpd_collision_new(a, b, status) result(out)
  type(cdpd_table), intent(in) :: a, b
  type(cdpd_collision) :: out
  integer, intent(out), optional :: status
  call finish(c_collision_new(a%ptr, b%ptr, out%ptr), status)
end function

recursive function cdpd_collision_open(path, status) result(out)
  character(*), intent(in) :: path
  type(cdpd_collision) :: out
  integer, intent(out), optional :: status
  call finish(c_collision_open(to_c(path), out%ptr), status)
end function

recursive function cdpd_collision_open_text(card, status) result(out)
  character(*), intent(in) :: card
  type(cdpd_collision) :: out
  integer, intent(out), optional :: status
  call finish(c_collision_open_text(to_c(card), out%ptr), status)
end function

recursive function cdpd_collision_open_member(path, member, status) result(out)
  character(*), intent(in) :: path
  integer(c_int), intent(in) :: member
  type(cdpd_collision) :: out
  integer, intent(out), optional :: status
  call finish(c_collision_open_member(to_c(path), member, out%ptr), status)
end function

recursive function cdpd_collision_copy(collision, status) result(out)
  type(cdpd_collision), intent(in) :: collision
  type(cdpd_collision) :: out
  integer, intent(out), optional :: status
  call finish(c_collision_copy(collision%ptr, out%ptr), status)
end function

recursive subroutine cdpd_collision_save(collision, path, status)
  type(cdpd_collision), intent(in) :: collision
  character(*), intent(in) :: path
  integer, intent(out), optional :: status
  call finish(c_collision_save(collision%ptr, to_c(path)), status)
end subroutine

recursive function cdpd_collision_table(collision, beam, status) result(out)
  type(cdpd_collision), intent(in) :: collision
  integer(c_int), intent(in) :: beam
  type(cdpd_table) :: out
  integer, intent(out), optional :: status
  call finish(c_collision_table(collision%ptr, beam, out%ptr), status)
end function

recursive subroutine cdpd_collision_set(collision, name, value, status)
  type(cdpd_collision), intent(inout) :: collision
  character(*), intent(in) :: name
  real(c_double), intent(in) :: value
  integer, intent(out), optional :: status
  call finish(c_collision_set(collision%ptr, to_c(name), value), status)
end subroutine

recursive function cdpd_collision_get(collision, name, status) result(out)
  type(cdpd_collision), intent(in) :: collision
  character(*), intent(in) :: name
  real(c_double) :: out
  integer, intent(out), optional :: status
  real(c_double) :: found_out
  integer(c_int) :: code
  code = CDPD_OK
  found_out = NAN
  if (code == CDPD_OK) code = c_collision_get(collision%ptr, to_c(name), found_out)
  out = found_out
  call finish(code, status)
end function

recursive subroutine cdpd_collision_set_pdfs(collision, a, b, status)
  type(cdpd_collision), intent(inout) :: collision
  type(cdpd_pdf), intent(in) :: a, b
  integer, intent(out), optional :: status
  call finish(c_collision_set_pdfs(collision%ptr, a%ptr, b%ptr), status)
end subroutine

recursive subroutine cdpd_collision_notes(collision, text, status)
  type(cdpd_collision), intent(in) :: collision
  character(:), allocatable, intent(out) :: text
  integer, intent(out), optional :: status
  character(kind=c_char), allocatable, target :: buffer(:)
  type(c_ptr) :: start
  integer(c_size_t) :: length
  integer(c_int) :: code
  code = CDPD_OK
  code = c_collision_notes(collision%ptr, 0_c_size_t, c_null_ptr, length)
  allocate (buffer(length + 4096))
  start = c_loc(buffer)
  if (code == CDPD_OK) code = c_collision_notes(collision%ptr, size(buffer, kind=c_size_t), start, &
      length)
  if (code /= CDPD_OK) length = 0
  allocate (character(length) :: text)
  call from_c(start, text)
  call finish(code, status)
end subroutine

recursive function cdpd_collision_count(collision, name, status) result(out)
  type(cdpd_collision), intent(in) :: collision
  character(*), intent(in) :: name
  integer(c_int64_t) :: out
  integer, intent(out), optional :: status
  integer(c_size_t) :: found_out
  integer(c_int) :: code
  code = CDPD_OK
  found_out = 0
  if (code == CDPD_OK) code = c_collision_count(collision%ptr, to_c(name), found_out)
  out = found_out
  call finish(code, status)
end function

recursive subroutine cdpd_collision_summary(collision, text, status)
  type(cdpd_collision), intent(in) :: collision
  character(:), allocatable, intent(out) :: text
  integer, intent(out), optional :: status
  character(kind=c_char), allocatable, target :: buffer(:)
  type(c_ptr) :: start
  integer(c_size_t) :: length
  integer(c_int) :: code
  code = CDPD_OK
  code = c_collision_summary(collision%ptr, 0_c_size_t, c_null_ptr, length)
  allocate (buffer(length + 4096))
  start = c_loc(buffer)
  if (code == CDPD_OK) code = c_collision_summary(collision%ptr, size(buffer, kind=c_size_t), &
      start, length)
  if (code /= CDPD_OK) length = 0
  allocate (character(length) :: text)
  call from_c(start, text)
  call finish(code, status)
end subroutine

recursive subroutine cdpd_collision_reset_counts(collision, status)
  type(cdpd_collision), intent(inout) :: collision
  integer, intent(out), optional :: status
  call finish(c_collision_reset_counts(collision%ptr), status)
end subroutine

recursive subroutine cdpd_collision_free(collision)
  type(cdpd_collision), intent(inout) :: collision
  call c_collision_free(collision%ptr)
  collision%ptr = c_null_ptr
end subroutine

recursive function cdpd_collision_weight(collision, pids, x, mu1, mu2, status) result(out)
  type(cdpd_collision), intent(in) :: collision
  integer(c_int), intent(in) :: pids(:)
  real(c_double), intent(in) :: x(:), mu1, mu2
  real(c_double) :: out
  integer, intent(out), optional :: status
  real(c_double) :: found_out
  integer(c_int) :: code
  code = CDPD_OK
  call require_shape("pids", shape(pids), [4], code)
  call require_shape("x", shape(x), [4], code)
  found_out = NAN
  if (code == CDPD_OK) code = c_collision_weight(collision%ptr, pids, x, mu1, mu2, found_out)
  out = found_out
  call finish(code, status)
end function

recursive function cdpd_collision_weight_with_xf(collision, pids, x, mu1, mu2, xf, status) &
    result(out)
  type(cdpd_collision), intent(in) :: collision
  integer(c_int), intent(in) :: pids(:)
  real(c_double), intent(in) :: x(:), mu1, mu2, xf(:)
  real(c_double) :: out
  integer, intent(out), optional :: status
  real(c_double) :: found_out
  integer(c_int) :: code
  code = CDPD_OK
  call require_shape("pids", shape(pids), [4], code)
  call require_shape("x", shape(x), [4], code)
  call require_shape("xf", shape(xf), [4], code)
  found_out = NAN
  if (code == CDPD_OK) code = c_collision_weight_with_xf(collision%ptr, pids, x, mu1, mu2, xf, &
      found_out)
  out = found_out
  call finish(code, status)
end function

recursive function cdpd_collision_weight_with_helicities(collision, pids, helicities, x, mu1, mu2, &
    status) result(out)
  type(cdpd_collision), intent(in) :: collision
  integer(c_int), intent(in) :: pids(:), helicities(:)
  real(c_double), intent(in) :: x(:), mu1, mu2
  real(c_double) :: out
  integer, intent(out), optional :: status
  real(c_double) :: found_out
  integer(c_int) :: code
  code = CDPD_OK
  call require_shape("pids", shape(pids), [4], code)
  call require_shape("helicities", shape(helicities), [4], code)
  call require_shape("x", shape(x), [4], code)
  found_out = NAN
  if (code == CDPD_OK) code = c_collision_weight_with_helicities(collision%ptr, pids, helicities, &
      x, mu1, mu2, found_out)
  out = found_out
  call finish(code, status)
end function

recursive function cdpd_collision_weight_with_helicities_and_xf(collision, pids, helicities, x, &
    mu1, mu2, xf, status) result(out)
  type(cdpd_collision), intent(in) :: collision
  integer(c_int), intent(in) :: pids(:), helicities(:)
  real(c_double), intent(in) :: x(:), mu1, mu2, xf(:)
  real(c_double) :: out
  integer, intent(out), optional :: status
  real(c_double) :: found_out
  integer(c_int) :: code
  code = CDPD_OK
  call require_shape("pids", shape(pids), [4], code)
  call require_shape("helicities", shape(helicities), [4], code)
  call require_shape("x", shape(x), [4], code)
  call require_shape("xf", shape(xf), [4], code)
  found_out = NAN
  if (code == CDPD_OK) code = c_collision_weight_with_helicities_and_xf(collision%ptr, pids, &
      helicities, x, mu1, mu2, xf, found_out)
  out = found_out
  call finish(code, status)
end function

recursive subroutine cdpd_collision_weight_many(collision, pids, x, mu1, mu2, out, status)
  type(cdpd_collision), intent(in) :: collision
  integer(c_int), intent(in) :: pids(:, :)
  real(c_double), intent(in) :: x(:, :), mu1(:), mu2(:)
  real(c_double), intent(out) :: out(:)
  integer, intent(out), optional :: status
  integer(c_size_t) :: n
  integer(c_int) :: code
  code = CDPD_OK
  n = size(pids, 2, c_size_t)
  call require_shape("pids", shape(pids), [4, int(n)], code)
  call require_shape("x", shape(x), [4, int(n)], code)
  call require_shape("mu1", shape(mu1), [int(n)], code)
  call require_shape("mu2", shape(mu2), [int(n)], code)
  call require_shape("out", shape(out), [int(n)], code)
  if (code == CDPD_OK) code = c_collision_weight_many(collision%ptr, n, pids, x, mu1, mu2, out)
  if (code /= CDPD_OK) out = NAN
  call finish(code, status)
end subroutine

recursive subroutine cdpd_collision_weight_many_with_xf(collision, pids, x, mu1, mu2, xf, out, &
    status)
  type(cdpd_collision), intent(in) :: collision
  integer(c_int), intent(in) :: pids(:, :)
  real(c_double), intent(in) :: x(:, :), mu1(:), mu2(:), xf(:, :)
  real(c_double), intent(out) :: out(:)
  integer, intent(out), optional :: status
  integer(c_size_t) :: n
  integer(c_int) :: code
  code = CDPD_OK
  n = size(pids, 2, c_size_t)
  call require_shape("pids", shape(pids), [4, int(n)], code)
  call require_shape("x", shape(x), [4, int(n)], code)
  call require_shape("mu1", shape(mu1), [int(n)], code)
  call require_shape("mu2", shape(mu2), [int(n)], code)
  call require_shape("xf", shape(xf), [4, int(n)], code)
  call require_shape("out", shape(out), [int(n)], code)
  if (code == CDPD_OK) code = c_collision_weight_many_with_xf(collision%ptr, n, pids, x, mu1, mu2, &
      xf, out)
  if (code /= CDPD_OK) out = NAN
  call finish(code, status)
end subroutine

recursive function cdpd_collision_luminosity(collision, term, pids, x, mu1, mu2, status) result(out)
  type(cdpd_collision), intent(in) :: collision
  integer(c_int), intent(in) :: term, pids(:)
  real(c_double), intent(in) :: x(:), mu1, mu2
  real(c_double) :: out
  integer, intent(out), optional :: status
  real(c_double) :: found_out
  integer(c_int) :: code
  code = CDPD_OK
  call require_shape("pids", shape(pids), [4], code)
  call require_shape("x", shape(x), [4], code)
  found_out = NAN
  if (code == CDPD_OK) code = c_collision_luminosity(collision%ptr, term, pids, x, mu1, mu2, &
      found_out)
  out = found_out
  call finish(code, status)
end function

recursive function cdpd_collision_sum(collision, term, first, second, x, mu1, mu2, status) &
    result(out)
  type(cdpd_collision), intent(in) :: collision
  integer(c_int), intent(in) :: term
  real(c_double), intent(in) :: first(-6:, -6:), second(-6:, -6:), x(:), mu1, mu2
  real(c_double) :: out
  integer, intent(out), optional :: status
  real(c_double), allocatable :: first_in_c(:), second_in_c(:)
  real(c_double) :: found_out
  integer(c_int) :: code
  code = CDPD_OK
  call require_shape("first", shape(first), [13, 13], code)
  call require_shape("second", shape(second), [13, 13], code)
  call require_shape("x", shape(x), [4], code)
  call pairs_to_c(1_c_size_t, first, first_in_c, code)
  call pairs_to_c(1_c_size_t, second, second_in_c, code)
  found_out = NAN
  if (code == CDPD_OK) code = c_collision_sum(collision%ptr, term, first_in_c, second_in_c, x, &
      mu1, mu2, found_out)
  out = found_out
  call finish(code, status)
end function

recursive subroutine cdpd_collision_sum_many(collision, term, first, second, x, mu1, mu2, out, &
    status)
  type(cdpd_collision), intent(in) :: collision
  integer(c_int), intent(in) :: term
  real(c_double), intent(in) :: first(-6:, -6:, :), second(-6:, -6:, :), x(:, :), mu1(:), mu2(:)
  real(c_double), intent(out) :: out(:)
  integer, intent(out), optional :: status
  integer(c_size_t) :: n
  real(c_double), allocatable :: first_in_c(:), second_in_c(:)
  integer(c_int) :: code
  code = CDPD_OK
  n = size(first, 3, c_size_t)
  call require_shape("first", shape(first), [13, 13, int(n)], code)
  call require_shape("second", shape(second), [13, 13, int(n)], code)
  call require_shape("x", shape(x), [4, int(n)], code)
  call require_shape("mu1", shape(mu1), [int(n)], code)
  call require_shape("mu2", shape(mu2), [int(n)], code)
  call require_shape("out", shape(out), [int(n)], code)
  call pairs_to_c(n, first, first_in_c, code)
  call pairs_to_c(n, second, second_in_c, code)
  if (code == CDPD_OK) code = c_collision_sum_many(collision%ptr, term, n, first_in_c, &
      second_in_c, x, mu1, mu2, out)
  if (code /= CDPD_OK) out = NAN
  call finish(code, status)
end subroutine

recursive subroutine cdpd_collision_sample(collision, first, second, x, mu1, mu2, random, pids, y, &
    weight, status)
  type(cdpd_collision), intent(in) :: collision
  real(c_double), intent(in) :: first(-6:, -6:), second(-6:, -6:), x(:), mu1, mu2, random(:)
  integer(c_int), intent(out) :: pids(:)
  real(c_double), intent(out) :: y, weight
  integer, intent(out), optional :: status
  real(c_double), allocatable :: first_in_c(:), second_in_c(:)
  real(c_double) :: found_y, found_weight
  integer(c_int) :: code
  code = CDPD_OK
  call require_shape("first", shape(first), [13, 13], code)
  call require_shape("second", shape(second), [13, 13], code)
  call require_shape("x", shape(x), [4], code)
  call require_shape("random", shape(random), [2], code)
  call require_shape("pids", shape(pids), [4], code)
  call pairs_to_c(1_c_size_t, first, first_in_c, code)
  call pairs_to_c(1_c_size_t, second, second_in_c, code)
  found_y = NAN
  found_weight = NAN
  if (code == CDPD_OK) code = c_collision_sample(collision%ptr, first_in_c, second_in_c, x, mu1, &
      mu2, random, pids, found_y, found_weight)
  if (code /= CDPD_OK) pids = 0
  y = found_y
  weight = found_weight
  call finish(code, status)
end subroutine

recursive subroutine cdpd_convolution_free(convolution)
  type(cdpd_convolution), intent(inout) :: convolution
  call c_convolution_free(convolution%ptr)
  convolution%ptr = c_null_ptr
end subroutine

recursive function cdpd_pdf_convolved_xf(pdf, kernel, pid, x, mu, nf, status) result(out)
  type(cdpd_pdf), intent(in) :: pdf
  type(cdpd_convolution), intent(in) :: kernel
  integer(c_int), intent(in) :: pid, nf
  real(c_double), intent(in) :: x, mu
  real(c_double) :: out
  integer, intent(out), optional :: status
  real(c_double) :: found_out
  integer(c_int) :: code
  code = CDPD_OK
  found_out = NAN
  if (code == CDPD_OK) code = c_pdf_convolved_xf(pdf%ptr, kernel%ptr, pid, x, mu, nf, found_out)
  out = found_out
  call finish(code, status)
end function

recursive function cdpd_dpd_xxf_direct(dpd, pid1, pid2, x1, x2, y, error, status) result(value)
  type(cdpd_dpd), intent(in) :: dpd
  integer(c_int), intent(in) :: pid1, pid2
  real(c_double), intent(in) :: x1, x2, y
  real(c_double) :: value
  real(c_double), intent(out), optional :: error
  integer, intent(out), optional :: status
  real(c_double) :: found_value, found_error
  integer(c_int) :: code
  code = CDPD_OK
  found_value = NAN
  found_error = NAN
  if (code == CDPD_OK) code = c_dpd_xxf_direct(dpd%ptr, pid1, pid2, x1, x2, y, found_value, &
      found_error)
  value = found_value
  if (present(error)) error = found_error
  call finish(code, status)
end function

recursive function cdpd_dpd_xxf_direct_at(dpd, pid1, pid2, x1, x2, y, mu1, nf1, mu2, nf2, error, &
    status) result(value)
  type(cdpd_dpd), intent(in) :: dpd
  integer(c_int), intent(in) :: pid1, pid2, nf1, nf2
  real(c_double), intent(in) :: x1, x2, y, mu1, mu2
  real(c_double) :: value
  real(c_double), intent(out), optional :: error
  integer, intent(out), optional :: status
  real(c_double) :: found_value, found_error
  integer(c_int) :: code
  code = CDPD_OK
  found_value = NAN
  found_error = NAN
  if (code == CDPD_OK) code = c_dpd_xxf_direct_at(dpd%ptr, pid1, pid2, x1, x2, y, mu1, nf1, mu2, &
      nf2, found_value, found_error)
  value = found_value
  if (present(error)) error = found_error
  call finish(code, status)
end function

recursive function cdpd_table_xxf_direct(table, pid1, pid2, x1, x2, y, mu1, mu2, error, status) &
    result(value)
  type(cdpd_table), intent(in) :: table
  integer(c_int), intent(in) :: pid1, pid2
  real(c_double), intent(in) :: x1, x2, y, mu1, mu2
  real(c_double) :: value
  real(c_double), intent(out), optional :: error
  integer, intent(out), optional :: status
  real(c_double) :: found_value, found_error
  integer(c_int) :: code
  code = CDPD_OK
  found_value = NAN
  found_error = NAN
  if (code == CDPD_OK) code = c_table_xxf_direct(table%ptr, pid1, pid2, x1, x2, y, mu1, mu2, &
      found_value, found_error)
  value = found_value
  if (present(error)) error = found_error
  call finish(code, status)
end function

recursive function cdpd_dpd_grid_is_reliable(dpd, x1, x2, status) result(out)
  type(cdpd_dpd), intent(in) :: dpd
  real(c_double), intent(in) :: x1, x2
  logical :: out
  integer, intent(out), optional :: status
  integer(c_int) :: found, code
  code = CDPD_OK
  found = 0
  if (code == CDPD_OK) code = c_dpd_grid_is_reliable(dpd%ptr, x1, x2, found)
  out = found == 1
  call finish(code, status)
end function

recursive function cdpd_dpd_with_boundary(dpd, boundary, status) result(out)
  type(cdpd_dpd), intent(in) :: dpd
  integer(c_int), intent(in) :: boundary
  type(cdpd_dpd) :: out
  integer, intent(out), optional :: status
  call finish(c_dpd_with_boundary(dpd%ptr, boundary, out%ptr), status)
end function

recursive function cdpd_dpd_boundary(dpd, status) result(out)
  type(cdpd_dpd), intent(in) :: dpd
  integer(c_int) :: out
  integer, intent(out), optional :: status
  integer(c_int) :: found_out, code
  code = CDPD_OK
  found_out = -1
  if (code == CDPD_OK) code = c_dpd_boundary(dpd%ptr, found_out)
  out = found_out
  call finish(code, status)
end function

recursive function cdpd_table_grid_is_reliable(table, x1, x2, status) result(out)
  type(cdpd_table), intent(in) :: table
  real(c_double), intent(in) :: x1, x2
  logical :: out
  integer, intent(out), optional :: status
  integer(c_int) :: found, code
  code = CDPD_OK
  found = 0
  if (code == CDPD_OK) code = c_table_grid_is_reliable(table%ptr, x1, x2, found)
  out = found == 1
  call finish(code, status)
end function

recursive function cdpd_table_with_boundary(table, boundary, status) result(out)
  type(cdpd_table), intent(in) :: table
  integer(c_int), intent(in) :: boundary
  type(cdpd_table) :: out
  integer, intent(out), optional :: status
  call finish(c_table_with_boundary(table%ptr, boundary, out%ptr), status)
end function

recursive function cdpd_table_boundary(table, status) result(out)
  type(cdpd_table), intent(in) :: table
  integer(c_int) :: out
  integer, intent(out), optional :: status
  integer(c_int) :: found_out, code
  code = CDPD_OK
  found_out = -1
  if (code == CDPD_OK) code = c_table_boundary(table%ptr, found_out)
  out = found_out
  call finish(code, status)
end function

recursive function cdpd_dpd_evolve(dpd, mu1, nf1, mu2, nf2, status) result(out)
  type(cdpd_dpd), intent(in) :: dpd
  real(c_double), intent(in) :: mu1, mu2
  integer(c_int), intent(in) :: nf1, nf2
  type(cdpd_dpd) :: out
  integer, intent(out), optional :: status
  call finish(c_dpd_evolve(dpd%ptr, mu1, nf1, mu2, nf2, out%ptr), status)
end function

recursive subroutine cdpd_dpd_evolve_into(dpd, mu1, nf1, mu2, nf2, result, status)
  type(cdpd_dpd), intent(in) :: dpd
  real(c_double), intent(in) :: mu1, mu2
  integer(c_int), intent(in) :: nf1, nf2
  type(cdpd_dpd), intent(inout) :: result
  integer, intent(out), optional :: status
  call finish(c_dpd_evolve_into(dpd%ptr, mu1, nf1, mu2, nf2, result%ptr), status)
end subroutine

recursive function cdpd_dpd_add(a, b, status) result(out)
  type(cdpd_dpd), intent(in) :: a, b
  type(cdpd_dpd) :: out
  integer, intent(out), optional :: status
  call finish(c_dpd_add(a%ptr, b%ptr, out%ptr), status)
end function

recursive function cdpd_dpd_multiply(dpd, factor, status) result(out)
  type(cdpd_dpd), intent(in) :: dpd
  real(c_double), intent(in) :: factor
  type(cdpd_dpd) :: out
  integer, intent(out), optional :: status
  call finish(c_dpd_multiply(dpd%ptr, factor, out%ptr), status)
end function

recursive function cdpd_dpd_conjugate(dpd, status) result(out)
  type(cdpd_dpd), intent(in) :: dpd
  type(cdpd_dpd) :: out
  integer, intent(out), optional :: status
  call finish(c_dpd_conjugate(dpd%ptr, out%ptr), status)
end function

recursive function cdpd_dpd_in_hadron(dpd, hadron, status) result(out)
  type(cdpd_dpd), intent(in) :: dpd
  integer(c_int), intent(in) :: hadron
  type(cdpd_dpd) :: out
  integer, intent(out), optional :: status
  call finish(c_dpd_in_hadron(dpd%ptr, hadron, out%ptr), status)
end function

recursive function cdpd_dpd_hadron(dpd, status) result(out)
  type(cdpd_dpd), intent(in) :: dpd
  integer(c_int) :: out
  integer, intent(out), optional :: status
  integer(c_int) :: found_out, code
  code = CDPD_OK
  found_out = -1
  if (code == CDPD_OK) code = c_dpd_hadron(dpd%ptr, found_out)
  out = found_out
  call finish(code, status)
end function

recursive subroutine cdpd_dpd_describe(dpd, text, status)
  type(cdpd_dpd), intent(in) :: dpd
  character(:), allocatable, intent(out) :: text
  integer, intent(out), optional :: status
  character(kind=c_char), allocatable, target :: buffer(:)
  type(c_ptr) :: start
  integer(c_size_t) :: length
  integer(c_int) :: code
  code = CDPD_OK
  code = c_dpd_describe(dpd%ptr, 0_c_size_t, c_null_ptr, length)
  allocate (buffer(length + 4096))
  start = c_loc(buffer)
  if (code == CDPD_OK) code = c_dpd_describe(dpd%ptr, size(buffer, kind=c_size_t), start, length)
  if (code /= CDPD_OK) length = 0
  allocate (character(length) :: text)
  call from_c(start, text)
  call finish(code, status)
end subroutine

recursive function cdpd_dpd_xxf(dpd, pid1, pid2, x1, x2, y, status) result(out)
  type(cdpd_dpd), intent(in) :: dpd
  integer(c_int), intent(in) :: pid1, pid2
  real(c_double), intent(in) :: x1, x2, y
  real(c_double) :: out
  integer, intent(out), optional :: status
  real(c_double) :: found_out
  integer(c_int) :: code
  code = CDPD_OK
  found_out = NAN
  if (code == CDPD_OK) code = c_dpd_xxf(dpd%ptr, pid1, pid2, x1, x2, y, found_out)
  out = found_out
  call finish(code, status)
end function

recursive function cdpd_dpd_xxf_estimate(dpd, pid1, pid2, x1, x2, y, error, status) result(value)
  type(cdpd_dpd), intent(in) :: dpd
  integer(c_int), intent(in) :: pid1, pid2
  real(c_double), intent(in) :: x1, x2, y
  real(c_double) :: value
  real(c_double), intent(out), optional :: error
  integer, intent(out), optional :: status
  real(c_double) :: found_value, found_error
  integer(c_int) :: code
  code = CDPD_OK
  found_value = NAN
  found_error = NAN
  if (code == CDPD_OK) code = c_dpd_xxf_estimate(dpd%ptr, pid1, pid2, x1, x2, y, found_value, &
      found_error)
  value = found_value
  if (present(error)) error = found_error
  call finish(code, status)
end function

recursive subroutine cdpd_dpd_xxf_all(dpd, x1, x2, y, out, status)
  type(cdpd_dpd), intent(in) :: dpd
  real(c_double), intent(in) :: x1, x2, y
  real(c_double), intent(out) :: out(-6:, -6:)
  integer, intent(out), optional :: status
  integer(c_int) :: code
  code = CDPD_OK
  call require_shape("out", shape(out), [13, 13], code)
  if (code == CDPD_OK) code = c_dpd_xxf_all(dpd%ptr, x1, x2, y, out)
  if (code /= CDPD_OK) out = NAN
  if (code == CDPD_OK) call transpose_pairs(1_c_size_t, out)
  call finish(code, status)
end subroutine

recursive subroutine cdpd_dpd_xxf_many(dpd, pid1, pid2, x1, x2, y, out, status)
  type(cdpd_dpd), intent(in) :: dpd
  integer(c_int), intent(in) :: pid1, pid2
  real(c_double), intent(in) :: x1(:), x2(:), y(:)
  real(c_double), intent(out) :: out(:)
  integer, intent(out), optional :: status
  integer(c_size_t) :: n
  integer(c_int) :: code
  code = CDPD_OK
  n = size(x1, 1, c_size_t)
  call require_shape("x1", shape(x1), [int(n)], code)
  call require_shape("x2", shape(x2), [int(n)], code)
  call require_shape("y", shape(y), [int(n)], code)
  call require_shape("out", shape(out), [int(n)], code)
  if (code == CDPD_OK) code = c_dpd_xxf_many(dpd%ptr, pid1, pid2, n, x1, x2, y, out)
  if (code /= CDPD_OK) out = NAN
  call finish(code, status)
end subroutine

recursive subroutine cdpd_dpd_nodes(dpd, out, status)
  type(cdpd_dpd), intent(in) :: dpd
  real(c_double), intent(out) :: out(:, :)
  integer, intent(out), optional :: status
  integer(c_size_t) :: n
  integer(c_int) :: code
  code = CDPD_OK
  n = size(out, 2, c_size_t)
  call require_shape("out", shape(out), [3, int(n)], code)
  if (code == CDPD_OK) code = c_dpd_nodes(dpd%ptr, n, out)
  if (code /= CDPD_OK) out = NAN
  call finish(code, status)
end subroutine

recursive subroutine cdpd_dpd_node_values(dpd, pid1, pid2, out, status)
  type(cdpd_dpd), intent(in) :: dpd
  integer(c_int), intent(in) :: pid1, pid2
  real(c_double), intent(out) :: out(:)
  integer, intent(out), optional :: status
  integer(c_size_t) :: n
  integer(c_int) :: code
  code = CDPD_OK
  n = size(out, 1, c_size_t)
  call require_shape("out", shape(out), [int(n)], code)
  if (code == CDPD_OK) code = c_dpd_node_values(dpd%ptr, pid1, pid2, n, out)
  if (code /= CDPD_OK) out = NAN
  call finish(code, status)
end subroutine

recursive subroutine cdpd_dpd_set_node_values(dpd, pid1, pid2, values, status)
  type(cdpd_dpd), intent(inout) :: dpd
  integer(c_int), intent(in) :: pid1, pid2
  real(c_double), intent(in) :: values(:)
  integer, intent(out), optional :: status
  integer(c_size_t) :: n
  integer(c_int) :: code
  code = CDPD_OK
  n = size(values, 1, c_size_t)
  call require_shape("values", shape(values), [int(n)], code)
  if (code == CDPD_OK) code = c_dpd_set_node_values(dpd%ptr, pid1, pid2, n, values)
  call finish(code, status)
end subroutine

recursive subroutine cdpd_dpd_save(dpd, path, status)
  type(cdpd_dpd), intent(in) :: dpd
  character(*), intent(in) :: path
  integer, intent(out), optional :: status
  call finish(c_dpd_save(dpd%ptr, to_c(path)), status)
end subroutine

recursive function cdpd_dpd_load(path, status) result(out)
  character(*), intent(in) :: path
  type(cdpd_dpd) :: out
  integer, intent(out), optional :: status
  call finish(c_dpd_load(to_c(path), out%ptr), status)
end function

recursive subroutine cdpd_dpd_free(dpd)
  type(cdpd_dpd), intent(inout) :: dpd
  call c_dpd_free(dpd%ptr)
  dpd%ptr = c_null_ptr
end subroutine

recursive function cdpd_dpd_luminosity(a, b, pids, x, y_min, error, status) result(value)
  type(cdpd_dpd), intent(in) :: a, b
  integer(c_int), intent(in) :: pids(:)
  real(c_double), intent(in) :: x(:), y_min
  real(c_double) :: value
  real(c_double), intent(out), optional :: error
  integer, intent(out), optional :: status
  real(c_double) :: found_value, found_error
  integer(c_int) :: code
  code = CDPD_OK
  call require_shape("pids", shape(pids), [4], code)
  call require_shape("x", shape(x), [4], code)
  found_value = NAN
  found_error = NAN
  if (code == CDPD_OK) code = c_dpd_luminosity(a%ptr, b%ptr, pids, x, y_min, found_value, &
      found_error)
  value = found_value
  if (present(error)) error = found_error
  call finish(code, status)
end function

recursive function cdpd_dpd_luminosity_estimate(a, b, pids, x, y_min, error, status) result(value)
  type(cdpd_dpd), intent(in) :: a, b
  integer(c_int), intent(in) :: pids(:)
  real(c_double), intent(in) :: x(:), y_min
  real(c_double) :: value
  real(c_double), intent(out), optional :: error
  integer, intent(out), optional :: status
  real(c_double) :: found_value, found_error
  integer(c_int) :: code
  code = CDPD_OK
  call require_shape("pids", shape(pids), [4], code)
  call require_shape("x", shape(x), [4], code)
  found_value = NAN
  found_error = NAN
  if (code == CDPD_OK) code = c_dpd_luminosity_estimate(a%ptr, b%ptr, pids, x, y_min, found_value, &
      found_error)
  value = found_value
  if (present(error)) error = found_error
  call finish(code, status)
end function

recursive function cdpd_dpd_integrated_f(dpd, pid1, pid2, x1, x2, y_min, error, status) &
    result(value)
  type(cdpd_dpd), intent(in) :: dpd
  integer(c_int), intent(in) :: pid1, pid2
  real(c_double), intent(in) :: x1, x2, y_min
  real(c_double) :: value
  real(c_double), intent(out), optional :: error
  integer, intent(out), optional :: status
  real(c_double) :: found_value, found_error
  integer(c_int) :: code
  code = CDPD_OK
  found_value = NAN
  found_error = NAN
  if (code == CDPD_OK) code = c_dpd_integrated_f(dpd%ptr, pid1, pid2, x1, x2, y_min, found_value, &
      found_error)
  value = found_value
  if (present(error)) error = found_error
  call finish(code, status)
end function

recursive function cdpd_dpd_integrated_f_estimate(dpd, pid1, pid2, x1, x2, y_min, error, status) &
    result(value)
  type(cdpd_dpd), intent(in) :: dpd
  integer(c_int), intent(in) :: pid1, pid2
  real(c_double), intent(in) :: x1, x2, y_min
  real(c_double) :: value
  real(c_double), intent(out), optional :: error
  integer, intent(out), optional :: status
  real(c_double) :: found_value, found_error
  integer(c_int) :: code
  code = CDPD_OK
  found_value = NAN
  found_error = NAN
  if (code == CDPD_OK) code = c_dpd_integrated_f_estimate(dpd%ptr, pid1, pid2, x1, x2, y_min, &
      found_value, found_error)
  value = found_value
  if (present(error)) error = found_error
  call finish(code, status)
end function

recursive function cdpd_dpd_msbar_f(dpd, pdf, pid1, pid2, x1, x2, nu, error, status) result(value)
  type(cdpd_dpd), intent(in) :: dpd
  type(cdpd_pdf), intent(in) :: pdf
  integer(c_int), intent(in) :: pid1, pid2
  real(c_double), intent(in) :: x1, x2, nu
  real(c_double) :: value
  real(c_double), intent(out), optional :: error
  integer, intent(out), optional :: status
  real(c_double) :: found_value, found_error
  integer(c_int) :: code
  code = CDPD_OK
  found_value = NAN
  found_error = NAN
  if (code == CDPD_OK) code = c_dpd_msbar_f(dpd%ptr, pdf%ptr, pid1, pid2, x1, x2, nu, found_value, &
      found_error)
  value = found_value
  if (present(error)) error = found_error
  call finish(code, status)
end function

recursive function cdpd_dpd_momentum_sum_rule(dpd, pdf, pid1, x1, nu, error, expected, status) &
    result(value)
  type(cdpd_dpd), intent(in) :: dpd
  type(cdpd_pdf), intent(in) :: pdf
  integer(c_int), intent(in) :: pid1
  real(c_double), intent(in) :: x1, nu
  real(c_double) :: value
  real(c_double), intent(out), optional :: error, expected
  integer, intent(out), optional :: status
  real(c_double) :: found_value, found_error, found_expected
  integer(c_int) :: code
  code = CDPD_OK
  found_value = NAN
  found_error = NAN
  found_expected = NAN
  if (code == CDPD_OK) code = c_dpd_momentum_sum_rule(dpd%ptr, pdf%ptr, pid1, x1, nu, found_value, &
      found_error, found_expected)
  value = found_value
  if (present(error)) error = found_error
  if (present(expected)) expected = found_expected
  call finish(code, status)
end function

recursive function cdpd_dpd_number_sum_rule(dpd, pdf, pid1, quark, x1, nu, error, expected, &
    status) result(value)
  type(cdpd_dpd), intent(in) :: dpd
  type(cdpd_pdf), intent(in) :: pdf
  integer(c_int), intent(in) :: pid1, quark
  real(c_double), intent(in) :: x1, nu
  real(c_double) :: value
  real(c_double), intent(out), optional :: error, expected
  integer, intent(out), optional :: status
  real(c_double) :: found_value, found_error, found_expected
  integer(c_int) :: code
  code = CDPD_OK
  found_value = NAN
  found_error = NAN
  found_expected = NAN
  if (code == CDPD_OK) code = c_dpd_number_sum_rule(dpd%ptr, pdf%ptr, pid1, quark, x1, nu, &
      found_value, found_error, found_expected)
  value = found_value
  if (present(error)) error = found_error
  if (present(expected)) expected = found_expected
  call finish(code, status)
end function

recursive function cdpd_dpd_memory_needed(x1, x2, y, nf1, nf2, status) result(out)
  type(cdpd_grid), intent(in) :: x1, x2, y
  integer(c_int), intent(in) :: nf1, nf2
  integer(c_int64_t) :: out
  integer, intent(out), optional :: status
  integer(c_size_t) :: found_out
  integer(c_int) :: code
  code = CDPD_OK
  found_out = 0
  if (code == CDPD_OK) code = c_dpd_memory_needed(x1%ptr, x2%ptr, y%ptr, nf1, nf2, found_out)
  out = found_out
  call finish(code, status)
end function

recursive function cdpd_dpd_from_model(theory, x1, x2, y, polarization1, polarization2, model, &
    parts, pdf, status) result(out)
  type(cdpd_theory), intent(in) :: theory
  type(cdpd_grid), intent(in) :: x1, x2, y
  integer(c_int), intent(in) :: polarization1, polarization2, parts
  type(cdpd_model), intent(in) :: model
  type(cdpd_pdf), intent(in) :: pdf
  type(cdpd_dpd) :: out
  integer, intent(out), optional :: status
  call finish(c_dpd_from_model(theory%ptr, x1%ptr, x2%ptr, y%ptr, polarization1, polarization2, &
      model%ptr, parts, pdf%ptr, out%ptr), status)
end function

recursive function cdpd_dpd_from_product(theory, x1, x2, y, polarization1, polarization2, pdf1, &
    pdf2, mu0, nf0, r, h, status) result(out)
  type(cdpd_theory), intent(in) :: theory
  type(cdpd_grid), intent(in) :: x1, x2, y
  integer(c_int), intent(in) :: polarization1, polarization2, nf0
  type(cdpd_pdf), intent(in) :: pdf1, pdf2
  real(c_double), intent(in) :: mu0, r, h
  type(cdpd_dpd) :: out
  integer, intent(out), optional :: status
  call finish(c_dpd_from_product(theory%ptr, x1%ptr, x2%ptr, y%ptr, polarization1, polarization2, &
      pdf1%ptr, pdf2%ptr, mu0, nf0, r, h, out%ptr), status)
end function

recursive function cdpd_dpd_from_splitting(theory, x1, x2, y, polarization1, polarization2, pdf, &
    mu0, nf0, status) result(out)
  type(cdpd_theory), intent(in) :: theory
  type(cdpd_grid), intent(in) :: x1, x2, y
  integer(c_int), intent(in) :: polarization1, polarization2, nf0
  type(cdpd_pdf), intent(in) :: pdf
  real(c_double), intent(in) :: mu0
  type(cdpd_dpd) :: out
  integer, intent(out), optional :: status
  call finish(c_dpd_from_splitting(theory%ptr, x1%ptr, x2%ptr, y%ptr, polarization1, &
      polarization2, pdf%ptr, mu0, nf0, out%ptr), status)
end function

recursive function cdpd_dpd_new_zero(theory, x1, x2, y, polarization1, polarization2, mu1, nf1, &
    mu2, nf2, status) result(out)
  type(cdpd_theory), intent(in) :: theory
  type(cdpd_grid), intent(in) :: x1, x2, y
  integer(c_int), intent(in) :: polarization1, polarization2, nf1, nf2
  real(c_double), intent(in) :: mu1, mu2
  type(cdpd_dpd) :: out
  integer, intent(out), optional :: status
  call finish(c_dpd_new_zero(theory%ptr, x1%ptr, x2%ptr, y%ptr, polarization1, polarization2, mu1, &
      nf1, mu2, nf2, out%ptr), status)
end function

recursive function cdpd_last_error() result(text)
  character(c_strlen(c_last_error())) :: text
  call from_c(c_last_error(), text)
end function

recursive function cdpd_version() result(text)
  character(c_strlen(c_version())) :: text
  call from_c(c_version(), text)
end function

recursive function cdpd_citation() result(text)
  character(c_strlen(c_citation())) :: text
  call from_c(c_citation(), text)
end function

recursive subroutine cdpd_set_threads(threads, status)
  integer(c_int), intent(in) :: threads
  integer, intent(out), optional :: status
  call finish(c_set_threads(threads), status)
end subroutine

recursive function cdpd_get_threads(status) result(out)
  integer(c_int) :: out
  integer, intent(out), optional :: status
  integer(c_int) :: found_out, code
  code = CDPD_OK
  found_out = -1
  if (code == CDPD_OK) code = c_get_threads(found_out)
  out = found_out
  call finish(code, status)
end function

recursive function cdpd_grid_new_single_y(y, status) result(out)
  real(c_double), intent(in) :: y
  type(cdpd_grid) :: out
  integer, intent(out), optional :: status
  call finish(c_grid_new_single_y(y, out%ptr), status)
end function

recursive function cdpd_grid_new_named_x(name, status) result(out)
  character(*), intent(in) :: name
  type(cdpd_grid) :: out
  integer, intent(out), optional :: status
  call finish(c_grid_new_named_x(to_c(name), out%ptr), status)
end function

recursive function cdpd_grid_new_named_y(name, status) result(out)
  character(*), intent(in) :: name
  type(cdpd_grid) :: out
  integer, intent(out), optional :: status
  call finish(c_grid_new_named_y(to_c(name), out%ptr), status)
end function

recursive function cdpd_grid_new_named_y_for_width(name, h, status) result(out)
  character(*), intent(in) :: name
  real(c_double), intent(in) :: h
  type(cdpd_grid) :: out
  integer, intent(out), optional :: status
  call finish(c_grid_new_named_y_for_width(to_c(name), h, out%ptr), status)
end function

recursive subroutine cdpd_grid_nodes(grid, out, status)
  type(cdpd_grid), intent(in) :: grid
  real(c_double), intent(out) :: out(:)
  integer, intent(out), optional :: status
  integer(c_size_t) :: n
  integer(c_int) :: code
  code = CDPD_OK
  n = size(out, 1, c_size_t)
  call require_shape("out", shape(out), [int(n)], code)
  if (code == CDPD_OK) code = c_grid_nodes(grid%ptr, n, out)
  if (code /= CDPD_OK) out = NAN
  call finish(code, status)
end subroutine

recursive subroutine cdpd_grid_free(grid)
  type(cdpd_grid), intent(inout) :: grid
  call c_grid_free(grid%ptr)
  grid%ptr = c_null_ptr
end subroutine

recursive function cdpd_model_new(status) result(out)
  type(cdpd_model) :: out
  integer, intent(out), optional :: status
  call finish(c_model_new(out%ptr), status)
end function

recursive subroutine cdpd_model_set(model, name, value, status)
  type(cdpd_model), intent(inout) :: model
  character(*), intent(in) :: name
  real(c_double), intent(in) :: value
  integer, intent(out), optional :: status
  call finish(c_model_set(model%ptr, to_c(name), value), status)
end subroutine

recursive function cdpd_model_get(model, name, status) result(out)
  type(cdpd_model), intent(in) :: model
  character(*), intent(in) :: name
  real(c_double) :: out
  integer, intent(out), optional :: status
  real(c_double) :: found_out
  integer(c_int) :: code
  code = CDPD_OK
  found_out = NAN
  if (code == CDPD_OK) code = c_model_get(model%ptr, to_c(name), found_out)
  out = found_out
  call finish(code, status)
end function

recursive subroutine cdpd_model_set_intrinsic(model, form, status)
  type(cdpd_model), intent(inout) :: model
  integer(c_int), intent(in) :: form
  integer, intent(out), optional :: status
  call finish(c_model_set_intrinsic(model%ptr, form), status)
end subroutine

recursive function cdpd_model_intrinsic(model, status) result(out)
  type(cdpd_model), intent(in) :: model
  integer(c_int) :: out
  integer, intent(out), optional :: status
  integer(c_int) :: found_out, code
  code = CDPD_OK
  found_out = -1
  if (code == CDPD_OK) code = c_model_intrinsic(model%ptr, found_out)
  out = found_out
  call finish(code, status)
end function

recursive subroutine cdpd_model_free(model)
  type(cdpd_model), intent(inout) :: model
  call c_model_free(model%ptr)
  model%ptr = c_null_ptr
end subroutine

recursive function cdpd_pdf_from_les_houches(theory, x, polarization, status) result(out)
  type(cdpd_theory), intent(in) :: theory
  type(cdpd_grid), intent(in) :: x
  integer(c_int), intent(in) :: polarization
  type(cdpd_pdf) :: out
  integer, intent(out), optional :: status
  call finish(c_pdf_from_les_houches(theory%ptr, x%ptr, polarization, out%ptr), status)
end function

recursive function cdpd_pdf_from_lhapdf(set, member, status) result(out)
  character(*), intent(in) :: set
  integer(c_int), intent(in) :: member
  type(cdpd_pdf) :: out
  integer, intent(out), optional :: status
  call finish(c_pdf_from_lhapdf(to_c(set), member, out%ptr), status)
end function

recursive function cdpd_pdf_resample(pdf, theory, x, polarization, mu0, nf0, status) result(out)
  type(cdpd_pdf), intent(in) :: pdf
  type(cdpd_theory), intent(in) :: theory
  type(cdpd_grid), intent(in) :: x
  integer(c_int), intent(in) :: polarization, nf0
  real(c_double), intent(in) :: mu0
  type(cdpd_pdf) :: out
  integer, intent(out), optional :: status
  call finish(c_pdf_resample(pdf%ptr, theory%ptr, x%ptr, polarization, mu0, nf0, out%ptr), status)
end function

recursive function cdpd_pdf_xf(pdf, pid, x, mu, nf, status) result(out)
  type(cdpd_pdf), intent(in) :: pdf
  integer(c_int), intent(in) :: pid, nf
  real(c_double), intent(in) :: x, mu
  real(c_double) :: out
  integer, intent(out), optional :: status
  real(c_double) :: found_out
  integer(c_int) :: code
  code = CDPD_OK
  found_out = NAN
  if (code == CDPD_OK) code = c_pdf_xf(pdf%ptr, pid, x, mu, nf, found_out)
  out = found_out
  call finish(code, status)
end function

recursive subroutine cdpd_pdf_xf_all(pdf, x, mu, nf, out, status)
  type(cdpd_pdf), intent(in) :: pdf
  real(c_double), intent(in) :: x, mu
  integer(c_int), intent(in) :: nf
  real(c_double), intent(out) :: out(-6:)
  integer, intent(out), optional :: status
  integer(c_int) :: code
  code = CDPD_OK
  call require_shape("out", shape(out), [13], code)
  if (code == CDPD_OK) code = c_pdf_xf_all(pdf%ptr, x, mu, nf, out)
  if (code /= CDPD_OK) out = NAN
  call finish(code, status)
end subroutine

recursive function cdpd_pdf_alphas(pdf, mu, status) result(out)
  type(cdpd_pdf), intent(in) :: pdf
  real(c_double), intent(in) :: mu
  real(c_double) :: out
  integer, intent(out), optional :: status
  real(c_double) :: found_out
  integer(c_int) :: code
  code = CDPD_OK
  found_out = NAN
  if (code == CDPD_OK) code = c_pdf_alphas(pdf%ptr, mu, found_out)
  out = found_out
  call finish(code, status)
end function

recursive function cdpd_pdf_starting_scale(pdf, status) result(out)
  type(cdpd_pdf), intent(in) :: pdf
  real(c_double) :: out
  integer, intent(out), optional :: status
  real(c_double) :: found_out
  integer(c_int) :: code
  code = CDPD_OK
  found_out = NAN
  if (code == CDPD_OK) code = c_pdf_starting_scale(pdf%ptr, found_out)
  out = found_out
  call finish(code, status)
end function

recursive subroutine cdpd_pdf_metadata(pdf, key, text, status)
  type(cdpd_pdf), intent(in) :: pdf
  character(*), intent(in) :: key
  character(:), allocatable, intent(out) :: text
  integer, intent(out), optional :: status
  character(kind=c_char), allocatable, target :: buffer(:)
  type(c_ptr) :: start
  integer(c_size_t) :: length
  integer(c_int) :: code
  code = CDPD_OK
  code = c_pdf_metadata(pdf%ptr, to_c(key), 0_c_size_t, c_null_ptr, length)
  allocate (buffer(length + 4096))
  start = c_loc(buffer)
  if (code == CDPD_OK) code = c_pdf_metadata(pdf%ptr, to_c(key), size(buffer, kind=c_size_t), &
      start, length)
  if (code /= CDPD_OK) length = 0
  allocate (character(length) :: text)
  call from_c(start, text)
  call finish(code, status)
end subroutine

recursive subroutine cdpd_pdf_evolution_deviation(pdf, mu, x_min, x_max, out, status)
  type(cdpd_pdf), intent(in) :: pdf
  real(c_double), intent(in) :: mu, x_min, x_max
  real(c_double), intent(out) :: out(-6:)
  integer, intent(out), optional :: status
  integer(c_int) :: code
  code = CDPD_OK
  call require_shape("out", shape(out), [13], code)
  if (code == CDPD_OK) code = c_pdf_evolution_deviation(pdf%ptr, mu, x_min, x_max, out)
  if (code /= CDPD_OK) out = NAN
  call finish(code, status)
end subroutine

recursive function cdpd_pdf_members(pdf, status) result(out)
  type(cdpd_pdf), intent(in) :: pdf
  integer(c_int) :: out
  integer, intent(out), optional :: status
  integer(c_int) :: found_out, code
  code = CDPD_OK
  found_out = -1
  if (code == CDPD_OK) code = c_pdf_members(pdf%ptr, found_out)
  out = found_out
  call finish(code, status)
end function

recursive function cdpd_pdf_member(pdf, member, status) result(out)
  type(cdpd_pdf), intent(in) :: pdf
  integer(c_int), intent(in) :: member
  type(cdpd_pdf) :: out
  integer, intent(out), optional :: status
  call finish(c_pdf_member(pdf%ptr, member, out%ptr), status)
end function

recursive function cdpd_pdf_uncertainty(pdf, values, plus, minus, status) result(central)
  type(cdpd_pdf), intent(in) :: pdf
  real(c_double), intent(in) :: values(:)
  real(c_double) :: central
  real(c_double), intent(out), optional :: plus, minus
  integer, intent(out), optional :: status
  integer(c_size_t) :: n
  real(c_double) :: found_central, found_plus, found_minus
  integer(c_int) :: code
  code = CDPD_OK
  n = size(values, 1, c_size_t)
  call require_shape("values", shape(values), [int(n)], code)
  found_central = NAN
  found_plus = NAN
  found_minus = NAN
  if (code == CDPD_OK) code = c_pdf_uncertainty(pdf%ptr, n, values, found_central, found_plus, &
      found_minus)
  central = found_central
  if (present(plus)) plus = found_plus
  if (present(minus)) minus = found_minus
  call finish(code, status)
end function

recursive subroutine cdpd_pdf_free(pdf)
  type(cdpd_pdf), intent(inout) :: pdf
  call c_pdf_free(pdf%ptr)
  pdf%ptr = c_null_ptr
end subroutine

recursive function cdpd_process_boson(name, sqrt_s, pt_min, edges, status) result(out)
  character(*), intent(in) :: name
  real(c_double), intent(in) :: sqrt_s, pt_min, edges(:)
  type(cdpd_process) :: out
  integer, intent(out), optional :: status
  integer(c_size_t) :: n
  integer(c_int) :: code
  code = CDPD_OK
  n = size(edges, 1, c_size_t)
  call require_shape("edges", shape(edges), [int(n)], code)
  if (code == CDPD_OK) code = c_process_boson(to_c(name), sqrt_s, pt_min, n, edges, out%ptr)
  call finish(code, status)
end function

recursive function cdpd_process_from_events(path, collision, scale, observable, edges, status) &
    result(out)
  character(*), intent(in) :: path, observable
  type(cdpd_collision), intent(in) :: collision
  real(c_double), intent(in) :: scale, edges(:)
  type(cdpd_process) :: out
  integer, intent(out), optional :: status
  integer(c_size_t) :: n
  integer(c_int) :: code
  code = CDPD_OK
  n = size(edges, 1, c_size_t)
  call require_shape("edges", shape(edges), [int(n)], code)
  if (code == CDPD_OK) code = c_process_from_events(to_c(path), collision%ptr, scale, &
      to_c(observable), n, edges, out%ptr)
  call finish(code, status)
end function

recursive subroutine cdpd_process_notes(process, text, status)
  type(cdpd_process), intent(in) :: process
  character(:), allocatable, intent(out) :: text
  integer, intent(out), optional :: status
  character(kind=c_char), allocatable, target :: buffer(:)
  type(c_ptr) :: start
  integer(c_size_t) :: length
  integer(c_int) :: code
  code = CDPD_OK
  code = c_process_notes(process%ptr, 0_c_size_t, c_null_ptr, length)
  allocate (buffer(length + 4096))
  start = c_loc(buffer)
  if (code == CDPD_OK) code = c_process_notes(process%ptr, size(buffer, kind=c_size_t), start, &
      length)
  if (code /= CDPD_OK) length = 0
  allocate (character(length) :: text)
  call from_c(start, text)
  call finish(code, status)
end subroutine

recursive function cdpd_process_open(path, status) result(out)
  character(*), intent(in) :: path
  type(cdpd_process) :: out
  integer, intent(out), optional :: status
  call finish(c_process_open(to_c(path), out%ptr), status)
end function

recursive subroutine cdpd_process_save(process, path, status)
  type(cdpd_process), intent(in) :: process
  character(*), intent(in) :: path
  integer, intent(out), optional :: status
  call finish(c_process_save(process%ptr, to_c(path)), status)
end subroutine

recursive subroutine cdpd_process_add(process, other, status)
  type(cdpd_process), intent(inout) :: process
  type(cdpd_process), intent(in) :: other
  integer, intent(out), optional :: status
  call finish(c_process_add(process%ptr, other%ptr), status)
end subroutine

recursive function cdpd_process_multiply(process, factor, status) result(out)
  type(cdpd_process), intent(in) :: process
  real(c_double), intent(in) :: factor
  type(cdpd_process) :: out
  integer, intent(out), optional :: status
  call finish(c_process_multiply(process%ptr, factor, out%ptr), status)
end function

recursive function cdpd_process_with_scale_factor(process, factor, status) result(out)
  type(cdpd_process), intent(in) :: process
  real(c_double), intent(in) :: factor
  type(cdpd_process) :: out
  integer, intent(out), optional :: status
  call finish(c_process_with_scale_factor(process%ptr, factor, out%ptr), status)
end function

recursive subroutine cdpd_process_set_sqrt_s(process, sqrt_s, status)
  type(cdpd_process), intent(inout) :: process
  real(c_double), intent(in) :: sqrt_s
  integer, intent(out), optional :: status
  call finish(c_process_set_sqrt_s(process%ptr, sqrt_s), status)
end subroutine

recursive subroutine cdpd_process_set_beams(process, first, second, status)
  type(cdpd_process), intent(inout) :: process
  integer(c_int), intent(in) :: first, second
  integer, intent(out), optional :: status
  call finish(c_process_set_beams(process%ptr, first, second), status)
end subroutine

recursive subroutine cdpd_process_set_edges(process, observable, edges, status)
  type(cdpd_process), intent(inout) :: process
  character(*), intent(in) :: observable
  real(c_double), intent(in) :: edges(:)
  integer, intent(out), optional :: status
  integer(c_size_t) :: n
  integer(c_int) :: code
  code = CDPD_OK
  n = size(edges, 1, c_size_t)
  call require_shape("edges", shape(edges), [int(n)], code)
  if (code == CDPD_OK) code = c_process_set_edges(process%ptr, to_c(observable), n, edges)
  call finish(code, status)
end subroutine

recursive subroutine cdpd_process_free(process)
  type(cdpd_process), intent(inout) :: process
  call c_process_free(process%ptr)
  process%ptr = c_null_ptr
end subroutine

recursive subroutine cdpd_dpd_notes(dpd, text, status)
  type(cdpd_dpd), intent(in) :: dpd
  character(:), allocatable, intent(out) :: text
  integer, intent(out), optional :: status
  character(kind=c_char), allocatable, target :: buffer(:)
  type(c_ptr) :: start
  integer(c_size_t) :: length
  integer(c_int) :: code
  code = CDPD_OK
  code = c_dpd_notes(dpd%ptr, 0_c_size_t, c_null_ptr, length)
  allocate (buffer(length + 4096))
  start = c_loc(buffer)
  if (code == CDPD_OK) code = c_dpd_notes(dpd%ptr, size(buffer, kind=c_size_t), start, length)
  if (code /= CDPD_OK) length = 0
  allocate (character(length) :: text)
  call from_c(start, text)
  call finish(code, status)
end subroutine

recursive subroutine cdpd_dpd_source(dpd, text, status)
  type(cdpd_dpd), intent(in) :: dpd
  character(:), allocatable, intent(out) :: text
  integer, intent(out), optional :: status
  character(kind=c_char), allocatable, target :: buffer(:)
  type(c_ptr) :: start
  integer(c_size_t) :: length
  integer(c_int) :: code
  code = CDPD_OK
  code = c_dpd_source(dpd%ptr, 0_c_size_t, c_null_ptr, length)
  allocate (buffer(length + 4096))
  start = c_loc(buffer)
  if (code == CDPD_OK) code = c_dpd_source(dpd%ptr, size(buffer, kind=c_size_t), start, length)
  if (code /= CDPD_OK) length = 0
  allocate (character(length) :: text)
  call from_c(start, text)
  call finish(code, status)
end subroutine

recursive function cdpd_dpd_pdf(dpd, status) result(out)
  type(cdpd_dpd), intent(in) :: dpd
  type(cdpd_pdf) :: out
  integer, intent(out), optional :: status
  call finish(c_dpd_pdf(dpd%ptr, out%ptr), status)
end function

recursive function cdpd_dpd_part(dpd, parts, status) result(out)
  type(cdpd_dpd), intent(in) :: dpd
  integer(c_int), intent(in) :: parts
  type(cdpd_dpd) :: out
  integer, intent(out), optional :: status
  call finish(c_dpd_part(dpd%ptr, parts, out%ptr), status)
end function

recursive subroutine cdpd_table_notes(table, text, status)
  type(cdpd_table), intent(in) :: table
  character(:), allocatable, intent(out) :: text
  integer, intent(out), optional :: status
  character(kind=c_char), allocatable, target :: buffer(:)
  type(c_ptr) :: start
  integer(c_size_t) :: length
  integer(c_int) :: code
  code = CDPD_OK
  code = c_table_notes(table%ptr, 0_c_size_t, c_null_ptr, length)
  allocate (buffer(length + 4096))
  start = c_loc(buffer)
  if (code == CDPD_OK) code = c_table_notes(table%ptr, size(buffer, kind=c_size_t), start, length)
  if (code /= CDPD_OK) length = 0
  allocate (character(length) :: text)
  call from_c(start, text)
  call finish(code, status)
end subroutine

recursive subroutine cdpd_table_source(table, text, status)
  type(cdpd_table), intent(in) :: table
  character(:), allocatable, intent(out) :: text
  integer, intent(out), optional :: status
  character(kind=c_char), allocatable, target :: buffer(:)
  type(c_ptr) :: start
  integer(c_size_t) :: length
  integer(c_int) :: code
  code = CDPD_OK
  code = c_table_source(table%ptr, 0_c_size_t, c_null_ptr, length)
  allocate (buffer(length + 4096))
  start = c_loc(buffer)
  if (code == CDPD_OK) code = c_table_source(table%ptr, size(buffer, kind=c_size_t), start, length)
  if (code /= CDPD_OK) length = 0
  allocate (character(length) :: text)
  call from_c(start, text)
  call finish(code, status)
end subroutine

recursive function cdpd_table_pdf(table, status) result(out)
  type(cdpd_table), intent(in) :: table
  type(cdpd_pdf) :: out
  integer, intent(out), optional :: status
  call finish(c_table_pdf(table%ptr, out%ptr), status)
end function

recursive function cdpd_table_part(table, parts, status) result(out)
  type(cdpd_table), intent(in) :: table
  integer(c_int), intent(in) :: parts
  type(cdpd_table) :: out
  integer, intent(out), optional :: status
  call finish(c_table_part(table%ptr, parts, out%ptr), status)
end function

recursive function cdpd_study_open(path, status) result(out)
  character(*), intent(in) :: path
  type(cdpd_study) :: out
  integer, intent(out), optional :: status
  call finish(c_study_open(to_c(path), out%ptr), status)
end function

recursive function cdpd_study_open_text(card, status) result(out)
  character(*), intent(in) :: card
  type(cdpd_study) :: out
  integer, intent(out), optional :: status
  call finish(c_study_open_text(to_c(card), out%ptr), status)
end function

recursive function cdpd_study_collision(study, status) result(out)
  type(cdpd_study), intent(in) :: study
  type(cdpd_collision) :: out
  integer, intent(out), optional :: status
  call finish(c_study_collision(study%ptr, out%ptr), status)
end function

recursive subroutine cdpd_study_notes(study, text, status)
  type(cdpd_study), intent(in) :: study
  character(:), allocatable, intent(out) :: text
  integer, intent(out), optional :: status
  character(kind=c_char), allocatable, target :: buffer(:)
  type(c_ptr) :: start
  integer(c_size_t) :: length
  integer(c_int) :: code
  code = CDPD_OK
  code = c_study_notes(study%ptr, 0_c_size_t, c_null_ptr, length)
  allocate (buffer(length + 4096))
  start = c_loc(buffer)
  if (code == CDPD_OK) code = c_study_notes(study%ptr, size(buffer, kind=c_size_t), start, length)
  if (code /= CDPD_OK) length = 0
  allocate (character(length) :: text)
  call from_c(start, text)
  call finish(code, status)
end subroutine

recursive subroutine cdpd_study_free(study)
  type(cdpd_study), intent(inout) :: study
  call c_study_free(study%ptr)
  study%ptr = c_null_ptr
end subroutine

recursive function cdpd_table_new(dpd, mu_min, mu_max, status) result(out)
  type(cdpd_dpd), intent(in) :: dpd
  real(c_double), intent(in) :: mu_min, mu_max
  type(cdpd_table) :: out
  integer, intent(out), optional :: status
  call finish(c_table_new(dpd%ptr, mu_min, mu_max, out%ptr), status)
end function

recursive function cdpd_table_new_fixed_nf(dpd, mu_min, mu_max, nf, status) result(out)
  type(cdpd_dpd), intent(in) :: dpd
  real(c_double), intent(in) :: mu_min, mu_max
  integer(c_int), intent(in) :: nf
  type(cdpd_table) :: out
  integer, intent(out), optional :: status
  call finish(c_table_new_fixed_nf(dpd%ptr, mu_min, mu_max, nf, out%ptr), status)
end function

recursive function cdpd_table_conjugate(table, status) result(out)
  type(cdpd_table), intent(in) :: table
  type(cdpd_table) :: out
  integer, intent(out), optional :: status
  call finish(c_table_conjugate(table%ptr, out%ptr), status)
end function

recursive function cdpd_table_in_hadron(table, hadron, status) result(out)
  type(cdpd_table), intent(in) :: table
  integer(c_int), intent(in) :: hadron
  type(cdpd_table) :: out
  integer, intent(out), optional :: status
  call finish(c_table_in_hadron(table%ptr, hadron, out%ptr), status)
end function

recursive function cdpd_table_hadron(table, status) result(out)
  type(cdpd_table), intent(in) :: table
  integer(c_int) :: out
  integer, intent(out), optional :: status
  integer(c_int) :: found_out, code
  code = CDPD_OK
  found_out = -1
  if (code == CDPD_OK) code = c_table_hadron(table%ptr, found_out)
  out = found_out
  call finish(code, status)
end function

recursive function cdpd_table_with_tolerance(table, tolerance, status) result(out)
  type(cdpd_table), intent(in) :: table
  real(c_double), intent(in) :: tolerance
  type(cdpd_table) :: out
  integer, intent(out), optional :: status
  call finish(c_table_with_tolerance(table%ptr, tolerance, out%ptr), status)
end function

recursive function cdpd_table_tolerance(table, status) result(out)
  type(cdpd_table), intent(in) :: table
  real(c_double) :: out
  integer, intent(out), optional :: status
  real(c_double) :: found_out
  integer(c_int) :: code
  code = CDPD_OK
  found_out = NAN
  if (code == CDPD_OK) code = c_table_tolerance(table%ptr, found_out)
  out = found_out
  call finish(code, status)
end function

recursive function cdpd_table_dpd(table, status) result(out)
  type(cdpd_table), intent(in) :: table
  type(cdpd_dpd) :: out
  integer, intent(out), optional :: status
  call finish(c_table_dpd(table%ptr, out%ptr), status)
end function

recursive subroutine cdpd_table_mu_range(table, out, status)
  type(cdpd_table), intent(in) :: table
  real(c_double), intent(out) :: out(:)
  integer, intent(out), optional :: status
  integer(c_int) :: code
  code = CDPD_OK
  call require_shape("out", shape(out), [2], code)
  if (code == CDPD_OK) code = c_table_mu_range(table%ptr, out)
  if (code /= CDPD_OK) out = NAN
  call finish(code, status)
end subroutine

recursive function cdpd_table_nf(table, mu, status) result(out)
  type(cdpd_table), intent(in) :: table
  real(c_double), intent(in) :: mu
  integer(c_int) :: out
  integer, intent(out), optional :: status
  integer(c_int) :: found_out, code
  code = CDPD_OK
  found_out = -1
  if (code == CDPD_OK) code = c_table_nf(table%ptr, mu, found_out)
  out = found_out
  call finish(code, status)
end function

recursive function cdpd_table_memory(table, status) result(out)
  type(cdpd_table), intent(in) :: table
  integer(c_int64_t) :: out
  integer, intent(out), optional :: status
  integer(c_size_t) :: found_out
  integer(c_int) :: code
  code = CDPD_OK
  found_out = 0
  if (code == CDPD_OK) code = c_table_memory(table%ptr, found_out)
  out = found_out
  call finish(code, status)
end function

recursive function cdpd_table_compact(table, status) result(out)
  type(cdpd_table), intent(in) :: table
  type(cdpd_table) :: out
  integer, intent(out), optional :: status
  call finish(c_table_compact(table%ptr, out%ptr), status)
end function

recursive function cdpd_table_is_compact(table, status) result(out)
  type(cdpd_table), intent(in) :: table
  logical :: out
  integer, intent(out), optional :: status
  integer(c_int) :: found, code
  code = CDPD_OK
  found = 0
  if (code == CDPD_OK) code = c_table_is_compact(table%ptr, found)
  out = found == 1
  call finish(code, status)
end function

recursive function cdpd_table_xxf(table, pid1, pid2, x1, x2, y, mu1, mu2, status) result(out)
  type(cdpd_table), intent(in) :: table
  integer(c_int), intent(in) :: pid1, pid2
  real(c_double), intent(in) :: x1, x2, y, mu1, mu2
  real(c_double) :: out
  integer, intent(out), optional :: status
  real(c_double) :: found_out
  integer(c_int) :: code
  code = CDPD_OK
  found_out = NAN
  if (code == CDPD_OK) code = c_table_xxf(table%ptr, pid1, pid2, x1, x2, y, mu1, mu2, found_out)
  out = found_out
  call finish(code, status)
end function

recursive subroutine cdpd_table_xxf_all(table, x1, x2, y, mu1, mu2, out, status)
  type(cdpd_table), intent(in) :: table
  real(c_double), intent(in) :: x1, x2, y, mu1, mu2
  real(c_double), intent(out) :: out(-6:, -6:)
  integer, intent(out), optional :: status
  integer(c_int) :: code
  code = CDPD_OK
  call require_shape("out", shape(out), [13, 13], code)
  if (code == CDPD_OK) code = c_table_xxf_all(table%ptr, x1, x2, y, mu1, mu2, out)
  if (code /= CDPD_OK) out = NAN
  if (code == CDPD_OK) call transpose_pairs(1_c_size_t, out)
  call finish(code, status)
end subroutine

recursive subroutine cdpd_table_xxf_many(table, pid1, pid2, x1, x2, y, mu1, mu2, out, status)
  type(cdpd_table), intent(in) :: table
  integer(c_int), intent(in) :: pid1, pid2
  real(c_double), intent(in) :: x1(:), x2(:), y(:), mu1(:), mu2(:)
  real(c_double), intent(out) :: out(:)
  integer, intent(out), optional :: status
  integer(c_size_t) :: n
  integer(c_int) :: code
  code = CDPD_OK
  n = size(x1, 1, c_size_t)
  call require_shape("x1", shape(x1), [int(n)], code)
  call require_shape("x2", shape(x2), [int(n)], code)
  call require_shape("y", shape(y), [int(n)], code)
  call require_shape("mu1", shape(mu1), [int(n)], code)
  call require_shape("mu2", shape(mu2), [int(n)], code)
  call require_shape("out", shape(out), [int(n)], code)
  if (code == CDPD_OK) code = c_table_xxf_many(table%ptr, pid1, pid2, n, x1, x2, y, mu1, mu2, out)
  if (code /= CDPD_OK) out = NAN
  call finish(code, status)
end subroutine

recursive subroutine cdpd_table_xxf_all_many(table, x1, x2, y, mu1, mu2, out, status)
  type(cdpd_table), intent(in) :: table
  real(c_double), intent(in) :: x1(:), x2(:), y(:), mu1(:), mu2(:)
  real(c_double), intent(out) :: out(-6:, -6:, :)
  integer, intent(out), optional :: status
  integer(c_size_t) :: n
  integer(c_int) :: code
  code = CDPD_OK
  n = size(x1, 1, c_size_t)
  call require_shape("x1", shape(x1), [int(n)], code)
  call require_shape("x2", shape(x2), [int(n)], code)
  call require_shape("y", shape(y), [int(n)], code)
  call require_shape("mu1", shape(mu1), [int(n)], code)
  call require_shape("mu2", shape(mu2), [int(n)], code)
  call require_shape("out", shape(out), [13, 13, int(n)], code)
  if (code == CDPD_OK) code = c_table_xxf_all_many(table%ptr, n, x1, x2, y, mu1, mu2, out)
  if (code /= CDPD_OK) out = NAN
  if (code == CDPD_OK) call transpose_pairs(n, out)
  call finish(code, status)
end subroutine

recursive subroutine cdpd_table_save(table, path, status)
  type(cdpd_table), intent(in) :: table
  character(*), intent(in) :: path
  integer, intent(out), optional :: status
  call finish(c_table_save(table%ptr, to_c(path)), status)
end subroutine

recursive function cdpd_table_load(path, status) result(out)
  character(*), intent(in) :: path
  type(cdpd_table) :: out
  integer, intent(out), optional :: status
  call finish(c_table_load(to_c(path), out%ptr), status)
end function

recursive subroutine cdpd_table_free(table)
  type(cdpd_table), intent(inout) :: table
  call c_table_free(table%ptr)
  table%ptr = c_null_ptr
end subroutine

recursive function cdpd_table_luminosity(a, b, pids, x, mu1, mu2, y_min, error, status) &
    result(value)
  type(cdpd_table), intent(in) :: a, b
  integer(c_int), intent(in) :: pids(:)
  real(c_double), intent(in) :: x(:), mu1, mu2, y_min
  real(c_double) :: value
  real(c_double), intent(out), optional :: error
  integer, intent(out), optional :: status
  real(c_double) :: found_value, found_error
  integer(c_int) :: code
  code = CDPD_OK
  call require_shape("pids", shape(pids), [4], code)
  call require_shape("x", shape(x), [4], code)
  found_value = NAN
  found_error = NAN
  if (code == CDPD_OK) code = c_table_luminosity(a%ptr, b%ptr, pids, x, mu1, mu2, y_min, &
      found_value, found_error)
  value = found_value
  if (present(error)) error = found_error
  call finish(code, status)
end function

recursive function cdpd_table_luminosity_estimate(a, b, pids, x, mu1, mu2, y_min, error, status) &
    result(value)
  type(cdpd_table), intent(in) :: a, b
  integer(c_int), intent(in) :: pids(:)
  real(c_double), intent(in) :: x(:), mu1, mu2, y_min
  real(c_double) :: value
  real(c_double), intent(out), optional :: error
  integer, intent(out), optional :: status
  real(c_double) :: found_value, found_error
  integer(c_int) :: code
  code = CDPD_OK
  call require_shape("pids", shape(pids), [4], code)
  call require_shape("x", shape(x), [4], code)
  found_value = NAN
  found_error = NAN
  if (code == CDPD_OK) code = c_table_luminosity_estimate(a%ptr, b%ptr, pids, x, mu1, mu2, y_min, &
      found_value, found_error)
  value = found_value
  if (present(error)) error = found_error
  call finish(code, status)
end function

recursive function cdpd_table_integrated_f(table, pid1, pid2, x1, x2, mu1, mu2, y_min, error, &
    status) result(value)
  type(cdpd_table), intent(in) :: table
  integer(c_int), intent(in) :: pid1, pid2
  real(c_double), intent(in) :: x1, x2, mu1, mu2, y_min
  real(c_double) :: value
  real(c_double), intent(out), optional :: error
  integer, intent(out), optional :: status
  real(c_double) :: found_value, found_error
  integer(c_int) :: code
  code = CDPD_OK
  found_value = NAN
  found_error = NAN
  if (code == CDPD_OK) code = c_table_integrated_f(table%ptr, pid1, pid2, x1, x2, mu1, mu2, y_min, &
      found_value, found_error)
  value = found_value
  if (present(error)) error = found_error
  call finish(code, status)
end function

recursive function cdpd_theory_new_les_houches(order, status) result(out)
  integer(c_int), intent(in) :: order
  type(cdpd_theory) :: out
  integer, intent(out), optional :: status
  call finish(c_theory_new_les_houches(order, out%ptr), status)
end function

recursive function cdpd_theory_from_pdf(pdf, status) result(out)
  type(cdpd_pdf), intent(in) :: pdf
  type(cdpd_theory) :: out
  integer, intent(out), optional :: status
  call finish(c_theory_from_pdf(pdf%ptr, out%ptr), status)
end function

recursive function cdpd_theory_from_dpd(dpd, status) result(out)
  type(cdpd_dpd), intent(in) :: dpd
  type(cdpd_theory) :: out
  integer, intent(out), optional :: status
  call finish(c_theory_from_dpd(dpd%ptr, out%ptr), status)
end function

recursive subroutine cdpd_theory_set_order(theory, order, status)
  type(cdpd_theory), intent(inout) :: theory
  integer(c_int), intent(in) :: order
  integer, intent(out), optional :: status
  call finish(c_theory_set_order(theory%ptr, order), status)
end subroutine

recursive subroutine cdpd_theory_set_approximation(theory, approximation, status)
  type(cdpd_theory), intent(inout) :: theory
  integer(c_int), intent(in) :: approximation
  integer, intent(out), optional :: status
  call finish(c_theory_set_approximation(theory%ptr, approximation), status)
end subroutine

recursive function cdpd_theory_approximation(theory, status) result(out)
  type(cdpd_theory), intent(in) :: theory
  integer(c_int) :: out
  integer, intent(out), optional :: status
  integer(c_int) :: found_out, code
  code = CDPD_OK
  found_out = -1
  if (code == CDPD_OK) code = c_theory_approximation(theory%ptr, found_out)
  out = found_out
  call finish(code, status)
end function

recursive subroutine cdpd_theory_set_step(theory, step, status)
  type(cdpd_theory), intent(inout) :: theory
  real(c_double), intent(in) :: step
  integer, intent(out), optional :: status
  call finish(c_theory_set_step(theory%ptr, step), status)
end subroutine

recursive function cdpd_theory_order(theory, status) result(out)
  type(cdpd_theory), intent(in) :: theory
  integer(c_int) :: out
  integer, intent(out), optional :: status
  integer(c_int) :: found_out, code
  code = CDPD_OK
  found_out = -1
  if (code == CDPD_OK) code = c_theory_order(theory%ptr, found_out)
  out = found_out
  call finish(code, status)
end function

recursive subroutine cdpd_theory_masses(theory, out, status)
  type(cdpd_theory), intent(in) :: theory
  real(c_double), intent(out) :: out(:)
  integer, intent(out), optional :: status
  integer(c_int) :: code
  code = CDPD_OK
  call require_shape("out", shape(out), [3], code)
  if (code == CDPD_OK) code = c_theory_masses(theory%ptr, out)
  if (code /= CDPD_OK) out = NAN
  call finish(code, status)
end subroutine

recursive subroutine cdpd_theory_matching_scales(theory, out, status)
  type(cdpd_theory), intent(in) :: theory
  real(c_double), intent(out) :: out(:)
  integer, intent(out), optional :: status
  integer(c_int) :: code
  code = CDPD_OK
  call require_shape("out", shape(out), [3], code)
  if (code == CDPD_OK) code = c_theory_matching_scales(theory%ptr, out)
  if (code /= CDPD_OK) out = NAN
  call finish(code, status)
end subroutine

recursive function cdpd_theory_nf(theory, mu, status) result(out)
  type(cdpd_theory), intent(in) :: theory
  real(c_double), intent(in) :: mu
  integer(c_int) :: out
  integer, intent(out), optional :: status
  integer(c_int) :: found_out, code
  code = CDPD_OK
  found_out = -1
  if (code == CDPD_OK) code = c_theory_nf(theory%ptr, mu, found_out)
  out = found_out
  call finish(code, status)
end function

recursive function cdpd_theory_alphas(theory, mu, nf, status) result(out)
  type(cdpd_theory), intent(in) :: theory
  real(c_double), intent(in) :: mu
  integer(c_int), intent(in) :: nf
  real(c_double) :: out
  integer, intent(out), optional :: status
  real(c_double) :: found_out
  integer(c_int) :: code
  code = CDPD_OK
  found_out = NAN
  if (code == CDPD_OK) code = c_theory_alphas(theory%ptr, mu, nf, found_out)
  out = found_out
  call finish(code, status)
end function

recursive subroutine cdpd_theory_free(theory)
  type(cdpd_theory), intent(inout) :: theory
  call c_theory_free(theory%ptr)
  theory%ptr = c_null_ptr
end subroutine
