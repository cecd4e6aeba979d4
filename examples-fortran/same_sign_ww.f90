! W+ W+ to two muons from double parton scattering at 13 TeV, with both scales at k m_W.
!
!     same_sign_ww [CARD]
program same_sign_ww
  use chebdpd
  implicit none

  double precision, parameter :: K(*) = [0.5d0, 1d0, 2d0]
  character(4096) :: card
  character(:), allocatable :: notes
  type(cdpd_collision) :: pp
  type(cdpd_process) :: w
  double precision :: total(3)
  integer :: i

  call get_command_argument(1, card)
  if (card == "") pp = cdpd_collision_open_text("")
  if (card /= "") pp = cdpd_collision_open(card)
  ! The muon has pT > 20 GeV and |eta| < 2.4.
  w = cdpd_process_boson("W+", sqrt_s=13000d0, pt_min=20d0, edges=[-2.4d0, 2.4d0])
  do i = 1, size(K)
    call cdpd_collision_predict(pp, CDPD_TERM_ALL, w, factor1=K(i), factor2=K(i), total=total)
    print '(a, f3.1, a, es12.5, a, f0.2, a)', "k = ", K(i), "  sigma =", total(1), &
        " pb  sigma_eff = ", total(3), " mb"
  end do
  call cdpd_collision_notes(pp, notes)
  if (notes /= "") print '(a)', notes
  deallocate (notes)
  call cdpd_process_free(w)
  call cdpd_collision_free(pp)
end program
