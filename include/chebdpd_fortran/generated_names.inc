! Generated from chebdpd.h by `make header`.

integer(c_int), parameter, public :: CDPD_OK = 0
integer(c_int), parameter, public :: CDPD_ERROR_ARGUMENT = 1
integer(c_int), parameter, public :: CDPD_ERROR_RANGE = 2
integer(c_int), parameter, public :: CDPD_ERROR_IO = 3
integer(c_int), parameter, public :: CDPD_ERROR_FORMAT = 4
integer(c_int), parameter, public :: CDPD_ERROR_MEMORY = 5
integer(c_int), parameter, public :: CDPD_ERROR_CALLBACK = 6
integer(c_int), parameter, public :: CDPD_ERROR_CANCELLED = 7
integer(c_int), parameter, public :: CDPD_ERROR_INTERNAL = 8
real(c_double), parameter, public :: CDPD_GEV2_MB = 0.3893793721_c_double
real(c_double), parameter, public :: CDPD_B0 = 1.1229189671337703_c_double
integer(c_int), parameter, public :: CDPD_LO = 0
integer(c_int), parameter, public :: CDPD_NLO = 1
integer(c_int), parameter, public :: CDPD_NNLO = 2
integer(c_int), parameter, public :: CDPD_N3LO = 3
integer(c_int), parameter, public :: CDPD_APPROXIMATION_MEAN = 0
integer(c_int), parameter, public :: CDPD_APPROXIMATION_A = 1
integer(c_int), parameter, public :: CDPD_APPROXIMATION_B = 2
integer(c_int), parameter, public :: CDPD_UNPOLARIZED = 0
integer(c_int), parameter, public :: CDPD_LONGITUDINAL = 1
integer(c_int), parameter, public :: CDPD_TRANSVERSE = 2
integer(c_int), parameter, public :: CDPD_NF_AUTO = 0
integer(c_int), parameter, public :: CDPD_GLUON_S = 81
integer(c_int), parameter, public :: CDPD_GLUON_A = 82
integer(c_int), parameter, public :: CDPD_MAP_POWER = 1
integer(c_int), parameter, public :: CDPD_MAP_GAUSSIAN = 2
integer(c_int), parameter, public :: CDPD_MAP_EXPONENTIAL = 3
integer(c_int), parameter, public :: CDPD_MAP_EXP_SQRT = 4
integer(c_int), parameter, public :: CDPD_INTRINSIC = 1
integer(c_int), parameter, public :: CDPD_SPLITTING = 2
integer(c_int), parameter, public :: CDPD_INTRINSIC_PRODUCT = 0
integer(c_int), parameter, public :: CDPD_INTRINSIC_VALENCE = 1
integer(c_int), parameter, public :: CDPD_INTRINSIC_SUM_RULES = 2
integer(c_int), parameter, public :: CDPD_BOUNDARY_GRID = 0
integer(c_int), parameter, public :: CDPD_BOUNDARY_DIRECT = 1
integer(c_int), parameter, public :: CDPD_PROTON = 0
integer(c_int), parameter, public :: CDPD_ANTIPROTON = 1
integer(c_int), parameter, public :: CDPD_NEUTRON = 2
integer(c_int), parameter, public :: CDPD_ANTINEUTRON = 3
integer(c_int), parameter, public :: CDPD_TERM_ALL = 0
integer(c_int), parameter, public :: CDPD_TERM_1V1 = 1
integer(c_int), parameter, public :: CDPD_TERM_1V2 = 2
integer(c_int), parameter, public :: CDPD_TERM_2V1 = 3
integer(c_int), parameter, public :: CDPD_TERM_2V2 = 4
integer(c_int), parameter, public :: CDPD_TERM_SUBTRACTION = 5
integer(c_int), parameter, public :: CDPD_POLICY_ERROR = 0
integer(c_int), parameter, public :: CDPD_POLICY_ZERO = 1
integer(c_int), parameter, public :: CDPD_POLICY_EDGE = 2

type, public :: cdpd_collision
  type(c_ptr), private :: ptr = c_null_ptr
end type
type, public :: cdpd_convolution
  type(c_ptr), private :: ptr = c_null_ptr
end type
type, public :: cdpd_dpd
  type(c_ptr), private :: ptr = c_null_ptr
end type
type, public :: cdpd_grid
  type(c_ptr), private :: ptr = c_null_ptr
end type
type, public :: cdpd_model
  type(c_ptr), private :: ptr = c_null_ptr
end type
type, public :: cdpd_pdf
  type(c_ptr), private :: ptr = c_null_ptr
end type
type, public :: cdpd_process
  type(c_ptr), private :: ptr = c_null_ptr
end type
type, public :: cdpd_study
  type(c_ptr), private :: ptr = c_null_ptr
end type
type, public :: cdpd_table
  type(c_ptr), private :: ptr = c_null_ptr
end type
type, public :: cdpd_theory
  type(c_ptr), private :: ptr = c_null_ptr
end type

public :: cdpd_kernel_fn
public :: cdpd_dpd_fn
public :: cdpd_start_fn
public :: cdpd_dpd_at_start_fn
public :: cdpd_colour_dpd_fn
public :: cdpd_progress_fn
public :: cdpd_pdf_fn
public :: cdpd_quantity_fn
public :: cdpd_table_open
public :: cdpd_table_open_text
public :: cdpd_table_open_member
public :: cdpd_dpd_open
public :: cdpd_dpd_open_text
public :: cdpd_pdf_open
public :: cdpd_pdf_open_text
public :: cdpd_collision_new
public :: cdpd_collision_open
public :: cdpd_collision_open_text
public :: cdpd_collision_open_member
public :: cdpd_collision_copy
public :: cdpd_collision_save
public :: cdpd_collision_table
public :: cdpd_collision_set
public :: cdpd_collision_get
public :: cdpd_collision_set_pdfs
public :: cdpd_collision_notes
public :: cdpd_collision_count
public :: cdpd_collision_summary
public :: cdpd_collision_reset_counts
public :: cdpd_collision_free
public :: cdpd_collision_weight
public :: cdpd_collision_weight_with_xf
public :: cdpd_collision_weight_with_helicities
public :: cdpd_collision_weight_with_helicities_and_xf
public :: cdpd_collision_weight_many
public :: cdpd_collision_weight_many_with_xf
public :: cdpd_collision_luminosity
public :: cdpd_collision_sum
public :: cdpd_collision_sum_many
public :: cdpd_collision_shares
public :: cdpd_collision_sample
public :: cdpd_collision_single_cross_section
public :: cdpd_collision_single_cross_section_estimate
public :: cdpd_collision_cross_section
public :: cdpd_collision_predict
public :: cdpd_collision_predict_subtracted
public :: cdpd_convolution_new
public :: cdpd_convolution_new_with_logs
public :: cdpd_convolution_free
public :: cdpd_pdf_convolved_xf
public :: cdpd_dpd_convolve
public :: cdpd_evolution_matrix
public :: cdpd_dpd_xxf_direct
public :: cdpd_dpd_xxf_direct_at
public :: cdpd_table_xxf_direct
public :: cdpd_dpd_grid_is_reliable
public :: cdpd_dpd_with_boundary
public :: cdpd_dpd_boundary
public :: cdpd_table_grid_is_reliable
public :: cdpd_table_with_boundary
public :: cdpd_table_boundary
public :: cdpd_dpd_evolve
public :: cdpd_dpd_evolve_into
public :: cdpd_dpd_evolve_selected
public :: cdpd_dpd_add
public :: cdpd_dpd_multiply
public :: cdpd_dpd_conjugate
public :: cdpd_dpd_in_hadron
public :: cdpd_dpd_hadron
public :: cdpd_dpd_scales
public :: cdpd_dpd_describe
public :: cdpd_dpd_xxf
public :: cdpd_dpd_xxf_estimate
public :: cdpd_dpd_xxf_all
public :: cdpd_dpd_xxf_many
public :: cdpd_dpd_node_count
public :: cdpd_dpd_nodes
public :: cdpd_dpd_node_values
public :: cdpd_dpd_set_node_values
public :: cdpd_dpd_save
public :: cdpd_dpd_load
public :: cdpd_dpd_free
public :: cdpd_dpd_luminosity
public :: cdpd_dpd_luminosity_estimate
public :: cdpd_dpd_luminosity_sum
public :: cdpd_dpd_luminosity_many
public :: cdpd_dpd_sigma_eff
public :: cdpd_dpd_integrated_f
public :: cdpd_dpd_integrated_f_estimate
public :: cdpd_dpd_msbar_f
public :: cdpd_dpd_momentum_sum_rule
public :: cdpd_dpd_number_sum_rule
public :: cdpd_dpd_memory_needed
public :: cdpd_dpd_from_model
public :: cdpd_dpd_from_product
public :: cdpd_dpd_from_splitting
public :: cdpd_dpd_from_callback
public :: cdpd_dpd_from_callback_with_starts
public :: cdpd_dpd_from_colour_callback
public :: cdpd_dpd_new_zero
public :: cdpd_last_error
public :: cdpd_version
public :: cdpd_citation
public :: cdpd_set_threads
public :: cdpd_get_threads
public :: cdpd_set_progress
public :: cdpd_grid_new_x
public :: cdpd_grid_new_y
public :: cdpd_grid_new_single_y
public :: cdpd_grid_new_named_x
public :: cdpd_grid_new_named_y
public :: cdpd_grid_new_named_y_for_width
public :: cdpd_grid_node_count
public :: cdpd_grid_nodes
public :: cdpd_grid_free
public :: cdpd_model_new
public :: cdpd_model_set
public :: cdpd_model_get
public :: cdpd_model_set_intrinsic
public :: cdpd_model_intrinsic
public :: cdpd_model_set_polarized_pdf
public :: cdpd_model_free
public :: cdpd_pdf_from_callback
public :: cdpd_pdf_from_les_houches
public :: cdpd_pdf_from_lhapdf
public :: cdpd_pdf_resample
public :: cdpd_pdf_xf
public :: cdpd_pdf_xf_all
public :: cdpd_pdf_alphas
public :: cdpd_pdf_starting_scale
public :: cdpd_pdf_metadata
public :: cdpd_pdf_evolution_deviation
public :: cdpd_pdf_members
public :: cdpd_pdf_member
public :: cdpd_pdf_uncertainty
public :: cdpd_pdf_free
public :: cdpd_process_new
public :: cdpd_process_boson
public :: cdpd_process_from_events
public :: cdpd_process_notes
public :: cdpd_process_open
public :: cdpd_process_save
public :: cdpd_process_fill
public :: cdpd_process_fill_with_helicities
public :: cdpd_process_add
public :: cdpd_process_multiply
public :: cdpd_process_with_scale_factor
public :: cdpd_process_set_sqrt_s
public :: cdpd_process_set_beams
public :: cdpd_process_set_edges
public :: cdpd_process_edges
public :: cdpd_process_bins
public :: cdpd_process_free
public :: cdpd_dpd_notes
public :: cdpd_dpd_source
public :: cdpd_dpd_pdf
public :: cdpd_dpd_part
public :: cdpd_table_notes
public :: cdpd_table_source
public :: cdpd_table_pdf
public :: cdpd_table_part
public :: cdpd_study_open
public :: cdpd_study_open_text
public :: cdpd_study_collision
public :: cdpd_study_band
public :: cdpd_study_tune
public :: cdpd_study_notes
public :: cdpd_study_free
public :: cdpd_table_new
public :: cdpd_table_new_fixed_nf
public :: cdpd_table_conjugate
public :: cdpd_table_in_hadron
public :: cdpd_table_hadron
public :: cdpd_table_with_tolerance
public :: cdpd_table_tolerance
public :: cdpd_table_dpd
public :: cdpd_table_mu_range
public :: cdpd_table_nf
public :: cdpd_table_set_budget
public :: cdpd_table_memory
public :: cdpd_table_prepare
public :: cdpd_table_compact
public :: cdpd_table_is_compact
public :: cdpd_table_xxf
public :: cdpd_table_xxf_all
public :: cdpd_table_xxf_many
public :: cdpd_table_xxf_all_many
public :: cdpd_table_save
public :: cdpd_table_load
public :: cdpd_table_free
public :: cdpd_table_luminosity
public :: cdpd_table_luminosity_estimate
public :: cdpd_table_luminosity_sum
public :: cdpd_table_luminosity_many
public :: cdpd_table_sigma_eff
public :: cdpd_table_integrated_f
public :: cdpd_theory_new
public :: cdpd_theory_new_les_houches
public :: cdpd_theory_from_pdf
public :: cdpd_theory_from_dpd
public :: cdpd_theory_set_order
public :: cdpd_theory_set_highest_available
public :: cdpd_theory_set_approximation
public :: cdpd_theory_approximation
public :: cdpd_theory_set_step
public :: cdpd_theory_order
public :: cdpd_theory_masses
public :: cdpd_theory_matching_scales
public :: cdpd_theory_nf
public :: cdpd_theory_alphas
public :: cdpd_theory_free
