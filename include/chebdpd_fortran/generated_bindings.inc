! Generated from chebdpd.h by `make header`.

interface
  integer(c_int) function c_table_open(path, out) bind(c,name="cdpd_table_open")
    import
    character(kind=c_char), intent(in) :: path(*)
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_table_open_text(card, out) bind(c,name="cdpd_table_open_text")
    import
    character(kind=c_char), intent(in) :: card(*)
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_table_open_member(path, member, out) &
      bind(c,name="cdpd_table_open_member")
    import
    character(kind=c_char), intent(in) :: path(*)
    integer(c_int), value :: member
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_dpd_open(path, out) bind(c,name="cdpd_dpd_open")
    import
    character(kind=c_char), intent(in) :: path(*)
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_dpd_open_text(card, out) bind(c,name="cdpd_dpd_open_text")
    import
    character(kind=c_char), intent(in) :: card(*)
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_pdf_open(path, out) bind(c,name="cdpd_pdf_open")
    import
    character(kind=c_char), intent(in) :: path(*)
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_pdf_open_text(card, out) bind(c,name="cdpd_pdf_open_text")
    import
    character(kind=c_char), intent(in) :: card(*)
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_collision_new(a, b, out) bind(c,name="cdpd_collision_new")
    import
    type(c_ptr), value :: a, b
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_collision_open(path, out) bind(c,name="cdpd_collision_open")
    import
    character(kind=c_char), intent(in) :: path(*)
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_collision_open_text(card, out) bind(c,name="cdpd_collision_open_text")
    import
    character(kind=c_char), intent(in) :: card(*)
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_collision_open_member(path, member, out) &
      bind(c,name="cdpd_collision_open_member")
    import
    character(kind=c_char), intent(in) :: path(*)
    integer(c_int), value :: member
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_collision_copy(collision, out) bind(c,name="cdpd_collision_copy")
    import
    type(c_ptr), value :: collision
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_collision_save(collision, path) bind(c,name="cdpd_collision_save")
    import
    type(c_ptr), value :: collision
    character(kind=c_char), intent(in) :: path(*)
  end function
  integer(c_int) function c_collision_table(collision, beam, out) &
      bind(c,name="cdpd_collision_table")
    import
    type(c_ptr), value :: collision
    integer(c_int), value :: beam
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_collision_set(collision, name, value) bind(c,name="cdpd_collision_set")
    import
    type(c_ptr), value :: collision
    character(kind=c_char), intent(in) :: name(*)
    real(c_double), value :: value
  end function
  integer(c_int) function c_collision_get(collision, name, out) bind(c,name="cdpd_collision_get")
    import
    type(c_ptr), value :: collision
    character(kind=c_char), intent(in) :: name(*)
    real(c_double), intent(out) :: out
  end function
  integer(c_int) function c_collision_set_pdfs(collision, a, b) &
      bind(c,name="cdpd_collision_set_pdfs")
    import
    type(c_ptr), value :: collision, a, b
  end function
  integer(c_int) function c_collision_notes(collision, size, text, length) &
      bind(c,name="cdpd_collision_notes")
    import
    type(c_ptr), value :: collision, text
    integer(c_size_t), value :: size
    integer(c_size_t), intent(out) :: length
  end function
  integer(c_int) function c_collision_count(collision, name, out) &
      bind(c,name="cdpd_collision_count")
    import
    type(c_ptr), value :: collision
    character(kind=c_char), intent(in) :: name(*)
    integer(c_size_t), intent(out) :: out
  end function
  integer(c_int) function c_collision_summary(collision, size, text, length) &
      bind(c,name="cdpd_collision_summary")
    import
    type(c_ptr), value :: collision, text
    integer(c_size_t), value :: size
    integer(c_size_t), intent(out) :: length
  end function
  integer(c_int) function c_collision_reset_counts(collision) &
      bind(c,name="cdpd_collision_reset_counts")
    import
    type(c_ptr), value :: collision
  end function
  subroutine c_collision_free(collision) bind(c,name="cdpd_collision_free")
    import
    type(c_ptr), value :: collision
  end subroutine
  integer(c_int) function c_collision_weight(collision, pids, x, mu1, mu2, out) &
      bind(c,name="cdpd_collision_weight")
    import
    type(c_ptr), value :: collision
    integer(c_int), intent(in) :: pids(*)
    real(c_double), intent(in) :: x(*)
    real(c_double), value :: mu1, mu2
    real(c_double), intent(out) :: out
  end function
  integer(c_int) function c_collision_weight_with_xf(collision, pids, x, mu1, mu2, xf, out) &
      bind(c,name="cdpd_collision_weight_with_xf")
    import
    type(c_ptr), value :: collision
    integer(c_int), intent(in) :: pids(*)
    real(c_double), intent(in) :: x(*), xf(*)
    real(c_double), value :: mu1, mu2
    real(c_double), intent(out) :: out
  end function
  integer(c_int) function c_collision_weight_with_helicities(collision, pids, helicities, x, mu1, &
      mu2, out) bind(c,name="cdpd_collision_weight_with_helicities")
    import
    type(c_ptr), value :: collision
    integer(c_int), intent(in) :: pids(*), helicities(*)
    real(c_double), intent(in) :: x(*)
    real(c_double), value :: mu1, mu2
    real(c_double), intent(out) :: out
  end function
  integer(c_int) function c_collision_weight_with_helicities_and_xf(collision, pids, helicities, &
      x, mu1, mu2, xf, out) bind(c,name="cdpd_collision_weight_with_helicities_and_xf")
    import
    type(c_ptr), value :: collision
    integer(c_int), intent(in) :: pids(*), helicities(*)
    real(c_double), intent(in) :: x(*), xf(*)
    real(c_double), value :: mu1, mu2
    real(c_double), intent(out) :: out
  end function
  integer(c_int) function c_collision_weight_many(collision, n, pids, x, mu1, mu2, out) &
      bind(c,name="cdpd_collision_weight_many")
    import
    type(c_ptr), value :: collision
    integer(c_size_t), value :: n
    integer(c_int), intent(in) :: pids(*)
    real(c_double), intent(in) :: x(*), mu1(*), mu2(*)
    real(c_double), intent(out) :: out(*)
  end function
  integer(c_int) function c_collision_weight_many_with_xf(collision, n, pids, x, mu1, mu2, xf, &
      out) bind(c,name="cdpd_collision_weight_many_with_xf")
    import
    type(c_ptr), value :: collision
    integer(c_size_t), value :: n
    integer(c_int), intent(in) :: pids(*)
    real(c_double), intent(in) :: x(*), mu1(*), mu2(*), xf(*)
    real(c_double), intent(out) :: out(*)
  end function
  integer(c_int) function c_collision_luminosity(collision, term, pids, x, mu1, mu2, out) &
      bind(c,name="cdpd_collision_luminosity")
    import
    type(c_ptr), value :: collision
    integer(c_int), value :: term
    integer(c_int), intent(in) :: pids(*)
    real(c_double), intent(in) :: x(*)
    real(c_double), value :: mu1, mu2
    real(c_double), intent(out) :: out
  end function
  integer(c_int) function c_collision_sum(collision, term, first, second, x, mu1, mu2, out) &
      bind(c,name="cdpd_collision_sum")
    import
    type(c_ptr), value :: collision
    integer(c_int), value :: term
    real(c_double), intent(in) :: first(*), second(*), x(*)
    real(c_double), value :: mu1, mu2
    real(c_double), intent(out) :: out
  end function
  integer(c_int) function c_collision_sum_many(collision, term, n, first, second, x, mu1, mu2, &
      out) bind(c,name="cdpd_collision_sum_many")
    import
    type(c_ptr), value :: collision
    integer(c_int), value :: term
    integer(c_size_t), value :: n
    real(c_double), intent(in) :: first(*), second(*), x(*), mu1(*), mu2(*)
    real(c_double), intent(out) :: out(*)
  end function
  integer(c_int) function c_collision_shares(collision, term, first, second, x, mu1, mu2, out) &
      bind(c,name="cdpd_collision_shares")
    import
    type(c_ptr), value :: collision
    integer(c_int), value :: term
    real(c_double), intent(in) :: first(*), second(*), x(*)
    real(c_double), value :: mu1, mu2
    real(c_double), intent(out) :: out(*)
  end function
  integer(c_int) function c_collision_sample(collision, first, second, x, mu1, mu2, random, pids, &
      y, weight) bind(c,name="cdpd_collision_sample")
    import
    type(c_ptr), value :: collision
    real(c_double), intent(in) :: first(*), second(*), x(*), random(*)
    real(c_double), value :: mu1, mu2
    integer(c_int), intent(out) :: pids(*)
    real(c_double), intent(out) :: y, weight
  end function
  integer(c_int) function c_collision_single_cross_section(collision, process, out) &
      bind(c,name="cdpd_collision_single_cross_section")
    import
    type(c_ptr), value :: collision, process
    real(c_double), intent(out) :: out(*)
  end function
  integer(c_int) function c_collision_single_cross_section_estimate(collision, process, out, &
      errors) bind(c,name="cdpd_collision_single_cross_section_estimate")
    import
    type(c_ptr), value :: collision, process
    real(c_double), intent(out) :: out(*), errors(*)
  end function
  integer(c_int) function c_collision_cross_section(collision, term, first, second, out) &
      bind(c,name="cdpd_collision_cross_section")
    import
    type(c_ptr), value :: collision, first, second
    integer(c_int), value :: term
    real(c_double), intent(out) :: out(*)
  end function
  integer(c_int) function c_collision_predict(collision, term, first, second, factor1, factor2, &
      total, out, errors) bind(c,name="cdpd_collision_predict")
    import
    type(c_ptr), value :: collision, first, second
    integer(c_int), value :: term
    real(c_double), value :: factor1, factor2
    real(c_double), intent(out) :: total(*), out(*), errors(*)
  end function
  integer(c_int) function c_collision_predict_subtracted(collision, first, second, factor1, &
      factor2, total, out, errors) bind(c,name="cdpd_collision_predict_subtracted")
    import
    type(c_ptr), value :: collision, first, second
    real(c_double), value :: factor1, factor2
    real(c_double), intent(out) :: total(*), out(*), errors(*)
  end function
  integer(c_int) function c_convolution_new(x, regular, user, plus, delta, out) &
      bind(c,name="cdpd_convolution_new")
    import
    type(c_ptr), value :: x, user
    type(c_funptr), value :: regular
    real(c_double), value :: plus, delta
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_convolution_new_with_logs(x, regular, user, n, plus, delta, out) &
      bind(c,name="cdpd_convolution_new_with_logs")
    import
    type(c_ptr), value :: x, user
    type(c_funptr), value :: regular
    integer(c_size_t), value :: n
    real(c_double), intent(in) :: plus(*)
    real(c_double), value :: delta
    type(c_ptr), intent(out) :: out
  end function
  subroutine c_convolution_free(convolution) bind(c,name="cdpd_convolution_free")
    import
    type(c_ptr), value :: convolution
  end subroutine
  integer(c_int) function c_pdf_convolved_xf(pdf, kernel, pid, x, mu, nf, out) &
      bind(c,name="cdpd_pdf_convolved_xf")
    import
    type(c_ptr), value :: pdf, kernel
    integer(c_int), value :: pid, nf
    real(c_double), value :: x, mu
    real(c_double), intent(out) :: out
  end function
  integer(c_int) function c_dpd_convolve(dpd, kernel1, kernel2, out) &
      bind(c,name="cdpd_dpd_convolve")
    import
    type(c_ptr), value :: dpd, kernel1, kernel2
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_evolution_matrix(theory, x, polarization, mu0, nf0, mu, nf, n, out) &
      bind(c,name="cdpd_evolution_matrix")
    import
    type(c_ptr), value :: theory, x
    integer(c_int), value :: polarization, nf0, nf
    real(c_double), value :: mu0, mu
    integer(c_size_t), value :: n
    real(c_double), intent(out) :: out(*)
  end function
  integer(c_int) function c_dpd_xxf_direct(dpd, pid1, pid2, x1, x2, y, value, error) &
      bind(c,name="cdpd_dpd_xxf_direct")
    import
    type(c_ptr), value :: dpd
    integer(c_int), value :: pid1, pid2
    real(c_double), value :: x1, x2, y
    real(c_double), intent(out) :: value, error
  end function
  integer(c_int) function c_dpd_xxf_direct_at(dpd, pid1, pid2, x1, x2, y, mu1, nf1, mu2, nf2, &
      value, error) bind(c,name="cdpd_dpd_xxf_direct_at")
    import
    type(c_ptr), value :: dpd
    integer(c_int), value :: pid1, pid2, nf1, nf2
    real(c_double), value :: x1, x2, y, mu1, mu2
    real(c_double), intent(out) :: value, error
  end function
  integer(c_int) function c_table_xxf_direct(table, pid1, pid2, x1, x2, y, mu1, mu2, value, error) &
      bind(c,name="cdpd_table_xxf_direct")
    import
    type(c_ptr), value :: table
    integer(c_int), value :: pid1, pid2
    real(c_double), value :: x1, x2, y, mu1, mu2
    real(c_double), intent(out) :: value, error
  end function
  integer(c_int) function c_dpd_grid_is_reliable(dpd, x1, x2, out) &
      bind(c,name="cdpd_dpd_grid_is_reliable")
    import
    type(c_ptr), value :: dpd
    real(c_double), value :: x1, x2
    integer(c_int), intent(out) :: out
  end function
  integer(c_int) function c_dpd_with_boundary(dpd, boundary, out) &
      bind(c,name="cdpd_dpd_with_boundary")
    import
    type(c_ptr), value :: dpd
    integer(c_int), value :: boundary
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_dpd_boundary(dpd, out) bind(c,name="cdpd_dpd_boundary")
    import
    type(c_ptr), value :: dpd
    integer(c_int), intent(out) :: out
  end function
  integer(c_int) function c_table_grid_is_reliable(table, x1, x2, out) &
      bind(c,name="cdpd_table_grid_is_reliable")
    import
    type(c_ptr), value :: table
    real(c_double), value :: x1, x2
    integer(c_int), intent(out) :: out
  end function
  integer(c_int) function c_table_with_boundary(table, boundary, out) &
      bind(c,name="cdpd_table_with_boundary")
    import
    type(c_ptr), value :: table
    integer(c_int), value :: boundary
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_table_boundary(table, out) bind(c,name="cdpd_table_boundary")
    import
    type(c_ptr), value :: table
    integer(c_int), intent(out) :: out
  end function
  integer(c_int) function c_dpd_evolve(dpd, mu1, nf1, mu2, nf2, out) bind(c,name="cdpd_dpd_evolve")
    import
    type(c_ptr), value :: dpd
    real(c_double), value :: mu1, mu2
    integer(c_int), value :: nf1, nf2
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_dpd_evolve_into(dpd, mu1, nf1, mu2, nf2, result) &
      bind(c,name="cdpd_dpd_evolve_into")
    import
    type(c_ptr), value :: dpd, result
    real(c_double), value :: mu1, mu2
    integer(c_int), value :: nf1, nf2
  end function
  integer(c_int) function c_dpd_evolve_selected(dpd, mu1, nf1, mu2, nf2, n1, pids1, n2, pids2, &
      out) bind(c,name="cdpd_dpd_evolve_selected")
    import
    type(c_ptr), value :: dpd
    real(c_double), value :: mu1, mu2
    integer(c_int), value :: nf1, nf2
    integer(c_size_t), value :: n1, n2
    integer(c_int), intent(in) :: pids1(*), pids2(*)
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_dpd_add(a, b, out) bind(c,name="cdpd_dpd_add")
    import
    type(c_ptr), value :: a, b
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_dpd_multiply(dpd, factor, out) bind(c,name="cdpd_dpd_multiply")
    import
    type(c_ptr), value :: dpd
    real(c_double), value :: factor
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_dpd_conjugate(dpd, out) bind(c,name="cdpd_dpd_conjugate")
    import
    type(c_ptr), value :: dpd
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_dpd_in_hadron(dpd, hadron, out) bind(c,name="cdpd_dpd_in_hadron")
    import
    type(c_ptr), value :: dpd
    integer(c_int), value :: hadron
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_dpd_hadron(dpd, out) bind(c,name="cdpd_dpd_hadron")
    import
    type(c_ptr), value :: dpd
    integer(c_int), intent(out) :: out
  end function
  integer(c_int) function c_dpd_scales(dpd, mu, nf) bind(c,name="cdpd_dpd_scales")
    import
    type(c_ptr), value :: dpd
    real(c_double), intent(out) :: mu(*)
    integer(c_int), intent(out) :: nf(*)
  end function
  integer(c_int) function c_dpd_describe(dpd, size, text, length) bind(c,name="cdpd_dpd_describe")
    import
    type(c_ptr), value :: dpd, text
    integer(c_size_t), value :: size
    integer(c_size_t), intent(out) :: length
  end function
  integer(c_int) function c_dpd_xxf(dpd, pid1, pid2, x1, x2, y, out) bind(c,name="cdpd_dpd_xxf")
    import
    type(c_ptr), value :: dpd
    integer(c_int), value :: pid1, pid2
    real(c_double), value :: x1, x2, y
    real(c_double), intent(out) :: out
  end function
  integer(c_int) function c_dpd_xxf_estimate(dpd, pid1, pid2, x1, x2, y, value, error) &
      bind(c,name="cdpd_dpd_xxf_estimate")
    import
    type(c_ptr), value :: dpd
    integer(c_int), value :: pid1, pid2
    real(c_double), value :: x1, x2, y
    real(c_double), intent(out) :: value, error
  end function
  integer(c_int) function c_dpd_xxf_all(dpd, x1, x2, y, out) bind(c,name="cdpd_dpd_xxf_all")
    import
    type(c_ptr), value :: dpd
    real(c_double), value :: x1, x2, y
    real(c_double), intent(out) :: out(*)
  end function
  integer(c_int) function c_dpd_xxf_many(dpd, pid1, pid2, n, x1, x2, y, out) &
      bind(c,name="cdpd_dpd_xxf_many")
    import
    type(c_ptr), value :: dpd
    integer(c_int), value :: pid1, pid2
    integer(c_size_t), value :: n
    real(c_double), intent(in) :: x1(*), x2(*), y(*)
    real(c_double), intent(out) :: out(*)
  end function
  integer(c_int) function c_dpd_node_count(dpd, out) bind(c,name="cdpd_dpd_node_count")
    import
    type(c_ptr), value :: dpd
    integer(c_size_t), intent(out) :: out
  end function
  integer(c_int) function c_dpd_nodes(dpd, n, out) bind(c,name="cdpd_dpd_nodes")
    import
    type(c_ptr), value :: dpd
    integer(c_size_t), value :: n
    real(c_double), intent(out) :: out(*)
  end function
  integer(c_int) function c_dpd_node_values(dpd, pid1, pid2, n, out) &
      bind(c,name="cdpd_dpd_node_values")
    import
    type(c_ptr), value :: dpd
    integer(c_int), value :: pid1, pid2
    integer(c_size_t), value :: n
    real(c_double), intent(out) :: out(*)
  end function
  integer(c_int) function c_dpd_set_node_values(dpd, pid1, pid2, n, values) &
      bind(c,name="cdpd_dpd_set_node_values")
    import
    type(c_ptr), value :: dpd
    integer(c_int), value :: pid1, pid2
    integer(c_size_t), value :: n
    real(c_double), intent(in) :: values(*)
  end function
  integer(c_int) function c_dpd_save(dpd, path) bind(c,name="cdpd_dpd_save")
    import
    type(c_ptr), value :: dpd
    character(kind=c_char), intent(in) :: path(*)
  end function
  integer(c_int) function c_dpd_load(path, out) bind(c,name="cdpd_dpd_load")
    import
    character(kind=c_char), intent(in) :: path(*)
    type(c_ptr), intent(out) :: out
  end function
  subroutine c_dpd_free(dpd) bind(c,name="cdpd_dpd_free")
    import
    type(c_ptr), value :: dpd
  end subroutine
  integer(c_int) function c_dpd_luminosity(a, b, pids, x, y_min, value, error) &
      bind(c,name="cdpd_dpd_luminosity")
    import
    type(c_ptr), value :: a, b
    integer(c_int), intent(in) :: pids(*)
    real(c_double), intent(in) :: x(*)
    real(c_double), value :: y_min
    real(c_double), intent(out) :: value, error
  end function
  integer(c_int) function c_dpd_luminosity_estimate(a, b, pids, x, y_min, value, error) &
      bind(c,name="cdpd_dpd_luminosity_estimate")
    import
    type(c_ptr), value :: a, b
    integer(c_int), intent(in) :: pids(*)
    real(c_double), intent(in) :: x(*)
    real(c_double), value :: y_min
    real(c_double), intent(out) :: value, error
  end function
  integer(c_int) function c_dpd_luminosity_sum(a, b, terms, pids, weights, x, y_min, value, error) &
      bind(c,name="cdpd_dpd_luminosity_sum")
    import
    type(c_ptr), value :: a, b
    integer(c_size_t), value :: terms
    integer(c_int), intent(in) :: pids(*)
    real(c_double), intent(in) :: weights(*), x(*)
    real(c_double), value :: y_min
    real(c_double), intent(out) :: value, error
  end function
  integer(c_int) function c_dpd_luminosity_many(a, b, terms, pids, weights, n, x, y_min, values, &
      errors) bind(c,name="cdpd_dpd_luminosity_many")
    import
    type(c_ptr), value :: a, b
    integer(c_size_t), value :: terms, n
    integer(c_int), intent(in) :: pids(*)
    real(c_double), intent(in) :: weights(*), x(*), y_min(*)
    real(c_double), intent(out) :: values(*), errors(*)
  end function
  integer(c_int) function c_dpd_sigma_eff(a, b, pdf, terms, pids, weights, x, y_min, value, error) &
      bind(c,name="cdpd_dpd_sigma_eff")
    import
    type(c_ptr), value :: a, b, pdf
    integer(c_size_t), value :: terms
    integer(c_int), intent(in) :: pids(*)
    real(c_double), intent(in) :: weights(*), x(*)
    real(c_double), value :: y_min
    real(c_double), intent(out) :: value, error
  end function
  integer(c_int) function c_dpd_integrated_f(dpd, pid1, pid2, x1, x2, y_min, value, error) &
      bind(c,name="cdpd_dpd_integrated_f")
    import
    type(c_ptr), value :: dpd
    integer(c_int), value :: pid1, pid2
    real(c_double), value :: x1, x2, y_min
    real(c_double), intent(out) :: value, error
  end function
  integer(c_int) function c_dpd_integrated_f_estimate(dpd, pid1, pid2, x1, x2, y_min, value, &
      error) bind(c,name="cdpd_dpd_integrated_f_estimate")
    import
    type(c_ptr), value :: dpd
    integer(c_int), value :: pid1, pid2
    real(c_double), value :: x1, x2, y_min
    real(c_double), intent(out) :: value, error
  end function
  integer(c_int) function c_dpd_msbar_f(dpd, pdf, pid1, pid2, x1, x2, nu, value, error) &
      bind(c,name="cdpd_dpd_msbar_f")
    import
    type(c_ptr), value :: dpd, pdf
    integer(c_int), value :: pid1, pid2
    real(c_double), value :: x1, x2, nu
    real(c_double), intent(out) :: value, error
  end function
  integer(c_int) function c_dpd_momentum_sum_rule(dpd, pdf, pid1, x1, nu, value, error, expected) &
      bind(c,name="cdpd_dpd_momentum_sum_rule")
    import
    type(c_ptr), value :: dpd, pdf
    integer(c_int), value :: pid1
    real(c_double), value :: x1, nu
    real(c_double), intent(out) :: value, error, expected
  end function
  integer(c_int) function c_dpd_number_sum_rule(dpd, pdf, pid1, quark, x1, nu, value, error, &
      expected) bind(c,name="cdpd_dpd_number_sum_rule")
    import
    type(c_ptr), value :: dpd, pdf
    integer(c_int), value :: pid1, quark
    real(c_double), value :: x1, nu
    real(c_double), intent(out) :: value, error, expected
  end function
  integer(c_int) function c_dpd_memory_needed(x1, x2, y, nf1, nf2, out) &
      bind(c,name="cdpd_dpd_memory_needed")
    import
    type(c_ptr), value :: x1, x2, y
    integer(c_int), value :: nf1, nf2
    integer(c_size_t), intent(out) :: out
  end function
  integer(c_int) function c_dpd_from_model(theory, x1, x2, y, polarization1, polarization2, model, &
      parts, pdf, out) bind(c,name="cdpd_dpd_from_model")
    import
    type(c_ptr), value :: theory, x1, x2, y, model, pdf
    integer(c_int), value :: polarization1, polarization2, parts
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_dpd_from_product(theory, x1, x2, y, polarization1, polarization2, &
      pdf1, pdf2, mu0, nf0, r, h, out) bind(c,name="cdpd_dpd_from_product")
    import
    type(c_ptr), value :: theory, x1, x2, y, pdf1, pdf2
    integer(c_int), value :: polarization1, polarization2, nf0
    real(c_double), value :: mu0, r, h
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_dpd_from_splitting(theory, x1, x2, y, polarization1, polarization2, &
      pdf, mu0, nf0, out) bind(c,name="cdpd_dpd_from_splitting")
    import
    type(c_ptr), value :: theory, x1, x2, y, pdf
    integer(c_int), value :: polarization1, polarization2, nf0
    real(c_double), value :: mu0
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_dpd_from_callback(theory, x1, x2, y, polarization1, polarization2, &
      mu0, nf0, input, user, out) bind(c,name="cdpd_dpd_from_callback")
    import
    type(c_ptr), value :: theory, x1, x2, y, user
    integer(c_int), value :: polarization1, polarization2, nf0
    real(c_double), value :: mu0
    type(c_funptr), value :: input
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_dpd_from_callback_with_starts(theory, x1, x2, y, polarization1, &
      polarization2, start, input, user, out) bind(c,name="cdpd_dpd_from_callback_with_starts")
    import
    type(c_ptr), value :: theory, x1, x2, y, user
    integer(c_int), value :: polarization1, polarization2
    type(c_funptr), value :: start, input
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_dpd_from_colour_callback(card, start, input, user, out) &
      bind(c,name="cdpd_dpd_from_colour_callback")
    import
    character(kind=c_char), intent(in) :: card(*)
    type(c_funptr), value :: start, input
    type(c_ptr), value :: user
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_dpd_new_zero(theory, x1, x2, y, polarization1, polarization2, mu1, &
      nf1, mu2, nf2, out) bind(c,name="cdpd_dpd_new_zero")
    import
    type(c_ptr), value :: theory, x1, x2, y
    integer(c_int), value :: polarization1, polarization2, nf1, nf2
    real(c_double), value :: mu1, mu2
    type(c_ptr), intent(out) :: out
  end function
  pure type(c_ptr) function c_last_error() bind(c,name="cdpd_last_error")
    import
  end function
  pure type(c_ptr) function c_version() bind(c,name="cdpd_version")
    import
  end function
  pure type(c_ptr) function c_citation() bind(c,name="cdpd_citation")
    import
  end function
  integer(c_int) function c_set_threads(threads) bind(c,name="cdpd_set_threads")
    import
    integer(c_int), value :: threads
  end function
  integer(c_int) function c_get_threads(out) bind(c,name="cdpd_get_threads")
    import
    integer(c_int), intent(out) :: out
  end function
  integer(c_int) function c_set_progress(progress, user) bind(c,name="cdpd_set_progress")
    import
    type(c_funptr), value :: progress
    type(c_ptr), value :: user
  end function
  integer(c_int) function c_grid_new_x(n, bounds, points, out) bind(c,name="cdpd_grid_new_x")
    import
    integer(c_size_t), value :: n
    real(c_double), intent(in) :: bounds(*)
    integer(c_int), intent(in) :: points(*)
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_grid_new_y(n, bounds, points, maps, parameters, out) &
      bind(c,name="cdpd_grid_new_y")
    import
    integer(c_size_t), value :: n
    real(c_double), intent(in) :: bounds(*), parameters(*)
    integer(c_int), intent(in) :: points(*), maps(*)
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_grid_new_single_y(y, out) bind(c,name="cdpd_grid_new_single_y")
    import
    real(c_double), value :: y
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_grid_new_named_x(name, out) bind(c,name="cdpd_grid_new_named_x")
    import
    character(kind=c_char), intent(in) :: name(*)
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_grid_new_named_y(name, out) bind(c,name="cdpd_grid_new_named_y")
    import
    character(kind=c_char), intent(in) :: name(*)
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_grid_new_named_y_for_width(name, h, out) &
      bind(c,name="cdpd_grid_new_named_y_for_width")
    import
    character(kind=c_char), intent(in) :: name(*)
    real(c_double), value :: h
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_grid_node_count(grid, out) bind(c,name="cdpd_grid_node_count")
    import
    type(c_ptr), value :: grid
    integer(c_size_t), intent(out) :: out
  end function
  integer(c_int) function c_grid_nodes(grid, n, out) bind(c,name="cdpd_grid_nodes")
    import
    type(c_ptr), value :: grid
    integer(c_size_t), value :: n
    real(c_double), intent(out) :: out(*)
  end function
  subroutine c_grid_free(grid) bind(c,name="cdpd_grid_free")
    import
    type(c_ptr), value :: grid
  end subroutine
  integer(c_int) function c_model_new(out) bind(c,name="cdpd_model_new")
    import
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_model_set(model, name, value) bind(c,name="cdpd_model_set")
    import
    type(c_ptr), value :: model
    character(kind=c_char), intent(in) :: name(*)
    real(c_double), value :: value
  end function
  integer(c_int) function c_model_get(model, name, out) bind(c,name="cdpd_model_get")
    import
    type(c_ptr), value :: model
    character(kind=c_char), intent(in) :: name(*)
    real(c_double), intent(out) :: out
  end function
  integer(c_int) function c_model_set_intrinsic(model, form) bind(c,name="cdpd_model_set_intrinsic")
    import
    type(c_ptr), value :: model
    integer(c_int), value :: form
  end function
  integer(c_int) function c_model_intrinsic(model, out) bind(c,name="cdpd_model_intrinsic")
    import
    type(c_ptr), value :: model
    integer(c_int), intent(out) :: out
  end function
  integer(c_int) function c_model_set_polarized_pdf(model, polarization, pdf) &
      bind(c,name="cdpd_model_set_polarized_pdf")
    import
    type(c_ptr), value :: model, pdf
    integer(c_int), value :: polarization
  end function
  subroutine c_model_free(model) bind(c,name="cdpd_model_free")
    import
    type(c_ptr), value :: model
  end subroutine
  integer(c_int) function c_pdf_from_callback(theory, x, polarization, mu0, nf0, input, user, out) &
      bind(c,name="cdpd_pdf_from_callback")
    import
    type(c_ptr), value :: theory, x, user
    integer(c_int), value :: polarization, nf0
    real(c_double), value :: mu0
    type(c_funptr), value :: input
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_pdf_from_les_houches(theory, x, polarization, out) &
      bind(c,name="cdpd_pdf_from_les_houches")
    import
    type(c_ptr), value :: theory, x
    integer(c_int), value :: polarization
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_pdf_from_lhapdf(set, member, out) bind(c,name="cdpd_pdf_from_lhapdf")
    import
    character(kind=c_char), intent(in) :: set(*)
    integer(c_int), value :: member
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_pdf_resample(pdf, theory, x, polarization, mu0, nf0, out) &
      bind(c,name="cdpd_pdf_resample")
    import
    type(c_ptr), value :: pdf, theory, x
    integer(c_int), value :: polarization, nf0
    real(c_double), value :: mu0
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_pdf_xf(pdf, pid, x, mu, nf, out) bind(c,name="cdpd_pdf_xf")
    import
    type(c_ptr), value :: pdf
    integer(c_int), value :: pid, nf
    real(c_double), value :: x, mu
    real(c_double), intent(out) :: out
  end function
  integer(c_int) function c_pdf_xf_all(pdf, x, mu, nf, out) bind(c,name="cdpd_pdf_xf_all")
    import
    type(c_ptr), value :: pdf
    real(c_double), value :: x, mu
    integer(c_int), value :: nf
    real(c_double), intent(out) :: out(*)
  end function
  integer(c_int) function c_pdf_alphas(pdf, mu, out) bind(c,name="cdpd_pdf_alphas")
    import
    type(c_ptr), value :: pdf
    real(c_double), value :: mu
    real(c_double), intent(out) :: out
  end function
  integer(c_int) function c_pdf_starting_scale(pdf, out) bind(c,name="cdpd_pdf_starting_scale")
    import
    type(c_ptr), value :: pdf
    real(c_double), intent(out) :: out
  end function
  integer(c_int) function c_pdf_metadata(pdf, key, size, text, length) &
      bind(c,name="cdpd_pdf_metadata")
    import
    type(c_ptr), value :: pdf, text
    character(kind=c_char), intent(in) :: key(*)
    integer(c_size_t), value :: size
    integer(c_size_t), intent(out) :: length
  end function
  integer(c_int) function c_pdf_evolution_deviation(pdf, mu, x_min, x_max, out) &
      bind(c,name="cdpd_pdf_evolution_deviation")
    import
    type(c_ptr), value :: pdf
    real(c_double), value :: mu, x_min, x_max
    real(c_double), intent(out) :: out(*)
  end function
  integer(c_int) function c_pdf_members(pdf, out) bind(c,name="cdpd_pdf_members")
    import
    type(c_ptr), value :: pdf
    integer(c_int), intent(out) :: out
  end function
  integer(c_int) function c_pdf_member(pdf, member, out) bind(c,name="cdpd_pdf_member")
    import
    type(c_ptr), value :: pdf
    integer(c_int), value :: member
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_pdf_uncertainty(pdf, n, values, central, plus, minus) &
      bind(c,name="cdpd_pdf_uncertainty")
    import
    type(c_ptr), value :: pdf
    integer(c_size_t), value :: n
    real(c_double), intent(in) :: values(*)
    real(c_double), intent(out) :: central, plus, minus
  end function
  subroutine c_pdf_free(pdf) bind(c,name="cdpd_pdf_free")
    import
    type(c_ptr), value :: pdf
  end subroutine
  integer(c_int) function c_process_new(bins, out) bind(c,name="cdpd_process_new")
    import
    integer(c_size_t), value :: bins
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_process_boson(name, sqrt_s, pt_min, n, edges, out) &
      bind(c,name="cdpd_process_boson")
    import
    character(kind=c_char), intent(in) :: name(*)
    real(c_double), value :: sqrt_s, pt_min
    integer(c_size_t), value :: n
    real(c_double), intent(in) :: edges(*)
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_process_from_events(path, collision, scale, observable, n, edges, out) &
      bind(c,name="cdpd_process_from_events")
    import
    character(kind=c_char), intent(in) :: path(*), observable(*)
    type(c_ptr), value :: collision
    real(c_double), value :: scale
    integer(c_size_t), value :: n
    real(c_double), intent(in) :: edges(*)
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_process_notes(process, size, text, length) &
      bind(c,name="cdpd_process_notes")
    import
    type(c_ptr), value :: process, text
    integer(c_size_t), value :: size
    integer(c_size_t), intent(out) :: length
  end function
  integer(c_int) function c_process_open(path, out) bind(c,name="cdpd_process_open")
    import
    character(kind=c_char), intent(in) :: path(*)
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_process_save(process, path) bind(c,name="cdpd_process_save")
    import
    type(c_ptr), value :: process
    character(kind=c_char), intent(in) :: path(*)
  end function
  integer(c_int) function c_process_fill(process, bin, pids, x, mu, weight) &
      bind(c,name="cdpd_process_fill")
    import
    type(c_ptr), value :: process
    integer(c_size_t), value :: bin
    integer(c_int), intent(in) :: pids(*)
    real(c_double), intent(in) :: x(*)
    real(c_double), value :: mu, weight
  end function
  integer(c_int) function c_process_fill_with_helicities(process, bin, pids, helicities, x, mu, &
      weight) bind(c,name="cdpd_process_fill_with_helicities")
    import
    type(c_ptr), value :: process
    integer(c_size_t), value :: bin
    integer(c_int), intent(in) :: pids(*), helicities(*)
    real(c_double), intent(in) :: x(*)
    real(c_double), value :: mu, weight
  end function
  integer(c_int) function c_process_add(process, other) bind(c,name="cdpd_process_add")
    import
    type(c_ptr), value :: process, other
  end function
  integer(c_int) function c_process_multiply(process, factor, out) &
      bind(c,name="cdpd_process_multiply")
    import
    type(c_ptr), value :: process
    real(c_double), value :: factor
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_process_with_scale_factor(process, factor, out) &
      bind(c,name="cdpd_process_with_scale_factor")
    import
    type(c_ptr), value :: process
    real(c_double), value :: factor
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_process_set_sqrt_s(process, sqrt_s) &
      bind(c,name="cdpd_process_set_sqrt_s")
    import
    type(c_ptr), value :: process
    real(c_double), value :: sqrt_s
  end function
  integer(c_int) function c_process_set_beams(process, first, second) &
      bind(c,name="cdpd_process_set_beams")
    import
    type(c_ptr), value :: process
    integer(c_int), value :: first, second
  end function
  integer(c_int) function c_process_set_edges(process, observable, n, edges) &
      bind(c,name="cdpd_process_set_edges")
    import
    type(c_ptr), value :: process
    character(kind=c_char), intent(in) :: observable(*)
    integer(c_size_t), value :: n
    real(c_double), intent(in) :: edges(*)
  end function
  integer(c_int) function c_process_edges(process, bin, out) bind(c,name="cdpd_process_edges")
    import
    type(c_ptr), value :: process
    integer(c_size_t), value :: bin
    real(c_double), intent(out) :: out(*)
  end function
  integer(c_int) function c_process_bins(process, out) bind(c,name="cdpd_process_bins")
    import
    type(c_ptr), value :: process
    integer(c_size_t), intent(out) :: out
  end function
  subroutine c_process_free(process) bind(c,name="cdpd_process_free")
    import
    type(c_ptr), value :: process
  end subroutine
  integer(c_int) function c_dpd_notes(dpd, size, text, length) bind(c,name="cdpd_dpd_notes")
    import
    type(c_ptr), value :: dpd, text
    integer(c_size_t), value :: size
    integer(c_size_t), intent(out) :: length
  end function
  integer(c_int) function c_dpd_source(dpd, size, text, length) bind(c,name="cdpd_dpd_source")
    import
    type(c_ptr), value :: dpd, text
    integer(c_size_t), value :: size
    integer(c_size_t), intent(out) :: length
  end function
  integer(c_int) function c_dpd_pdf(dpd, out) bind(c,name="cdpd_dpd_pdf")
    import
    type(c_ptr), value :: dpd
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_dpd_part(dpd, parts, out) bind(c,name="cdpd_dpd_part")
    import
    type(c_ptr), value :: dpd
    integer(c_int), value :: parts
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_table_notes(table, size, text, length) bind(c,name="cdpd_table_notes")
    import
    type(c_ptr), value :: table, text
    integer(c_size_t), value :: size
    integer(c_size_t), intent(out) :: length
  end function
  integer(c_int) function c_table_source(table, size, text, length) bind(c,name="cdpd_table_source")
    import
    type(c_ptr), value :: table, text
    integer(c_size_t), value :: size
    integer(c_size_t), intent(out) :: length
  end function
  integer(c_int) function c_table_pdf(table, out) bind(c,name="cdpd_table_pdf")
    import
    type(c_ptr), value :: table
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_table_part(table, parts, out) bind(c,name="cdpd_table_part")
    import
    type(c_ptr), value :: table
    integer(c_int), value :: parts
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_study_open(path, out) bind(c,name="cdpd_study_open")
    import
    character(kind=c_char), intent(in) :: path(*)
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_study_open_text(card, out) bind(c,name="cdpd_study_open_text")
    import
    character(kind=c_char), intent(in) :: card(*)
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_study_collision(study, out) bind(c,name="cdpd_study_collision")
    import
    type(c_ptr), value :: study
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_study_band(study, kind, quantity, user, n, central, plus, minus) &
      bind(c,name="cdpd_study_band")
    import
    type(c_ptr), value :: study, user
    character(kind=c_char), intent(in) :: kind(*)
    type(c_funptr), value :: quantity
    integer(c_size_t), value :: n
    real(c_double), intent(out) :: central(*), plus(*), minus(*)
  end function
  integer(c_int) function c_study_tune(study, wanted_mb, quantity, user, model_sigma_eff_mb, out) &
      bind(c,name="cdpd_study_tune")
    import
    type(c_ptr), value :: study, user
    real(c_double), value :: wanted_mb
    type(c_funptr), value :: quantity
    real(c_double), intent(out) :: model_sigma_eff_mb
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_study_notes(study, size, text, length) bind(c,name="cdpd_study_notes")
    import
    type(c_ptr), value :: study, text
    integer(c_size_t), value :: size
    integer(c_size_t), intent(out) :: length
  end function
  subroutine c_study_free(study) bind(c,name="cdpd_study_free")
    import
    type(c_ptr), value :: study
  end subroutine
  integer(c_int) function c_table_new(dpd, mu_min, mu_max, out) bind(c,name="cdpd_table_new")
    import
    type(c_ptr), value :: dpd
    real(c_double), value :: mu_min, mu_max
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_table_new_fixed_nf(dpd, mu_min, mu_max, nf, out) &
      bind(c,name="cdpd_table_new_fixed_nf")
    import
    type(c_ptr), value :: dpd
    real(c_double), value :: mu_min, mu_max
    integer(c_int), value :: nf
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_table_conjugate(table, out) bind(c,name="cdpd_table_conjugate")
    import
    type(c_ptr), value :: table
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_table_in_hadron(table, hadron, out) bind(c,name="cdpd_table_in_hadron")
    import
    type(c_ptr), value :: table
    integer(c_int), value :: hadron
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_table_hadron(table, out) bind(c,name="cdpd_table_hadron")
    import
    type(c_ptr), value :: table
    integer(c_int), intent(out) :: out
  end function
  integer(c_int) function c_table_with_tolerance(table, tolerance, out) &
      bind(c,name="cdpd_table_with_tolerance")
    import
    type(c_ptr), value :: table
    real(c_double), value :: tolerance
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_table_tolerance(table, out) bind(c,name="cdpd_table_tolerance")
    import
    type(c_ptr), value :: table
    real(c_double), intent(out) :: out
  end function
  integer(c_int) function c_table_dpd(table, out) bind(c,name="cdpd_table_dpd")
    import
    type(c_ptr), value :: table
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_table_mu_range(table, out) bind(c,name="cdpd_table_mu_range")
    import
    type(c_ptr), value :: table
    real(c_double), intent(out) :: out(*)
  end function
  integer(c_int) function c_table_nf(table, mu, out) bind(c,name="cdpd_table_nf")
    import
    type(c_ptr), value :: table
    real(c_double), value :: mu
    integer(c_int), intent(out) :: out
  end function
  integer(c_int) function c_table_set_budget(table, bytes) bind(c,name="cdpd_table_set_budget")
    import
    type(c_ptr), value :: table
    integer(c_size_t), value :: bytes
  end function
  integer(c_int) function c_table_memory(table, out) bind(c,name="cdpd_table_memory")
    import
    type(c_ptr), value :: table
    integer(c_size_t), intent(out) :: out
  end function
  integer(c_int) function c_table_prepare(table, n1, pids1, n2, pids2) &
      bind(c,name="cdpd_table_prepare")
    import
    type(c_ptr), value :: table
    integer(c_size_t), value :: n1, n2
    integer(c_int), intent(in) :: pids1(*), pids2(*)
  end function
  integer(c_int) function c_table_compact(table, out) bind(c,name="cdpd_table_compact")
    import
    type(c_ptr), value :: table
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_table_is_compact(table, out) bind(c,name="cdpd_table_is_compact")
    import
    type(c_ptr), value :: table
    integer(c_int), intent(out) :: out
  end function
  integer(c_int) function c_table_xxf(table, pid1, pid2, x1, x2, y, mu1, mu2, out) &
      bind(c,name="cdpd_table_xxf")
    import
    type(c_ptr), value :: table
    integer(c_int), value :: pid1, pid2
    real(c_double), value :: x1, x2, y, mu1, mu2
    real(c_double), intent(out) :: out
  end function
  integer(c_int) function c_table_xxf_all(table, x1, x2, y, mu1, mu2, out) &
      bind(c,name="cdpd_table_xxf_all")
    import
    type(c_ptr), value :: table
    real(c_double), value :: x1, x2, y, mu1, mu2
    real(c_double), intent(out) :: out(*)
  end function
  integer(c_int) function c_table_xxf_many(table, pid1, pid2, n, x1, x2, y, mu1, mu2, out) &
      bind(c,name="cdpd_table_xxf_many")
    import
    type(c_ptr), value :: table
    integer(c_int), value :: pid1, pid2
    integer(c_size_t), value :: n
    real(c_double), intent(in) :: x1(*), x2(*), y(*), mu1(*), mu2(*)
    real(c_double), intent(out) :: out(*)
  end function
  integer(c_int) function c_table_xxf_all_many(table, n, x1, x2, y, mu1, mu2, out) &
      bind(c,name="cdpd_table_xxf_all_many")
    import
    type(c_ptr), value :: table
    integer(c_size_t), value :: n
    real(c_double), intent(in) :: x1(*), x2(*), y(*), mu1(*), mu2(*)
    real(c_double), intent(out) :: out(*)
  end function
  integer(c_int) function c_table_save(table, path) bind(c,name="cdpd_table_save")
    import
    type(c_ptr), value :: table
    character(kind=c_char), intent(in) :: path(*)
  end function
  integer(c_int) function c_table_load(path, out) bind(c,name="cdpd_table_load")
    import
    character(kind=c_char), intent(in) :: path(*)
    type(c_ptr), intent(out) :: out
  end function
  subroutine c_table_free(table) bind(c,name="cdpd_table_free")
    import
    type(c_ptr), value :: table
  end subroutine
  integer(c_int) function c_table_luminosity(a, b, pids, x, mu1, mu2, y_min, value, error) &
      bind(c,name="cdpd_table_luminosity")
    import
    type(c_ptr), value :: a, b
    integer(c_int), intent(in) :: pids(*)
    real(c_double), intent(in) :: x(*)
    real(c_double), value :: mu1, mu2, y_min
    real(c_double), intent(out) :: value, error
  end function
  integer(c_int) function c_table_luminosity_estimate(a, b, pids, x, mu1, mu2, y_min, value, &
      error) bind(c,name="cdpd_table_luminosity_estimate")
    import
    type(c_ptr), value :: a, b
    integer(c_int), intent(in) :: pids(*)
    real(c_double), intent(in) :: x(*)
    real(c_double), value :: mu1, mu2, y_min
    real(c_double), intent(out) :: value, error
  end function
  integer(c_int) function c_table_luminosity_sum(a, b, terms, pids, weights, x, mu1, mu2, y_min, &
      value, error) bind(c,name="cdpd_table_luminosity_sum")
    import
    type(c_ptr), value :: a, b
    integer(c_size_t), value :: terms
    integer(c_int), intent(in) :: pids(*)
    real(c_double), intent(in) :: weights(*), x(*)
    real(c_double), value :: mu1, mu2, y_min
    real(c_double), intent(out) :: value, error
  end function
  integer(c_int) function c_table_luminosity_many(a, b, terms, pids, weights, n, x, mu1, mu2, &
      y_min, values, errors) bind(c,name="cdpd_table_luminosity_many")
    import
    type(c_ptr), value :: a, b
    integer(c_size_t), value :: terms, n
    integer(c_int), intent(in) :: pids(*)
    real(c_double), intent(in) :: weights(*), x(*), mu1(*), mu2(*), y_min(*)
    real(c_double), intent(out) :: values(*), errors(*)
  end function
  integer(c_int) function c_table_sigma_eff(a, b, pdf, terms, pids, weights, x, mu1, mu2, y_min, &
      value, error) bind(c,name="cdpd_table_sigma_eff")
    import
    type(c_ptr), value :: a, b, pdf
    integer(c_size_t), value :: terms
    integer(c_int), intent(in) :: pids(*)
    real(c_double), intent(in) :: weights(*), x(*)
    real(c_double), value :: mu1, mu2, y_min
    real(c_double), intent(out) :: value, error
  end function
  integer(c_int) function c_table_integrated_f(table, pid1, pid2, x1, x2, mu1, mu2, y_min, value, &
      error) bind(c,name="cdpd_table_integrated_f")
    import
    type(c_ptr), value :: table
    integer(c_int), value :: pid1, pid2
    real(c_double), value :: x1, x2, mu1, mu2, y_min
    real(c_double), intent(out) :: value, error
  end function
  integer(c_int) function c_theory_new(order, alphas, mu, nf, masses, matching_scales, out) &
      bind(c,name="cdpd_theory_new")
    import
    integer(c_int), value :: order, nf
    real(c_double), value :: alphas, mu
    real(c_double), intent(in) :: masses(*), matching_scales(*)
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_theory_new_les_houches(order, out) &
      bind(c,name="cdpd_theory_new_les_houches")
    import
    integer(c_int), value :: order
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_theory_from_pdf(pdf, out) bind(c,name="cdpd_theory_from_pdf")
    import
    type(c_ptr), value :: pdf
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_theory_from_dpd(dpd, out) bind(c,name="cdpd_theory_from_dpd")
    import
    type(c_ptr), value :: dpd
    type(c_ptr), intent(out) :: out
  end function
  integer(c_int) function c_theory_set_order(theory, order) bind(c,name="cdpd_theory_set_order")
    import
    type(c_ptr), value :: theory
    integer(c_int), value :: order
  end function
  integer(c_int) function c_theory_set_highest_available(theory, allowed) &
      bind(c,name="cdpd_theory_set_highest_available")
    import
    type(c_ptr), value :: theory
    integer(c_int), value :: allowed
  end function
  integer(c_int) function c_theory_set_approximation(theory, approximation) &
      bind(c,name="cdpd_theory_set_approximation")
    import
    type(c_ptr), value :: theory
    integer(c_int), value :: approximation
  end function
  integer(c_int) function c_theory_approximation(theory, out) &
      bind(c,name="cdpd_theory_approximation")
    import
    type(c_ptr), value :: theory
    integer(c_int), intent(out) :: out
  end function
  integer(c_int) function c_theory_set_step(theory, step) bind(c,name="cdpd_theory_set_step")
    import
    type(c_ptr), value :: theory
    real(c_double), value :: step
  end function
  integer(c_int) function c_theory_order(theory, out) bind(c,name="cdpd_theory_order")
    import
    type(c_ptr), value :: theory
    integer(c_int), intent(out) :: out
  end function
  integer(c_int) function c_theory_masses(theory, out) bind(c,name="cdpd_theory_masses")
    import
    type(c_ptr), value :: theory
    real(c_double), intent(out) :: out(*)
  end function
  integer(c_int) function c_theory_matching_scales(theory, out) &
      bind(c,name="cdpd_theory_matching_scales")
    import
    type(c_ptr), value :: theory
    real(c_double), intent(out) :: out(*)
  end function
  integer(c_int) function c_theory_nf(theory, mu, out) bind(c,name="cdpd_theory_nf")
    import
    type(c_ptr), value :: theory
    real(c_double), value :: mu
    integer(c_int), intent(out) :: out
  end function
  integer(c_int) function c_theory_alphas(theory, mu, nf, out) bind(c,name="cdpd_theory_alphas")
    import
    type(c_ptr), value :: theory
    real(c_double), value :: mu
    integer(c_int), value :: nf
    real(c_double), intent(out) :: out
  end function
  subroutine c_theory_free(theory) bind(c,name="cdpd_theory_free")
    import
    type(c_ptr), value :: theory
  end subroutine
end interface
