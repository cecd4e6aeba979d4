C     A program that calls GS09(X1,X2,Q,F1,F2,DPDF), moved to chebdpd.
C     It opens the run card gs09.toml, and links the GS09 below in
C     place of the old one:
C
C         gfortran gs09.f -lchebdpd
C
      PROGRAM LEGACY
      DOUBLE PRECISION DPDF
      INTEGER F1, ID, STATUS
      COMMON /DPDID/ ID
      CALL CDPD_OPEN('gs09.toml', ID, STATUS)
      CALL CHECK(STATUS)
      DO 10 F1 = -2, 2
         CALL GS09(0.01D0, 0.02D0, 80.4D0, F1, 2, DPDF)
         WRITE (*, '(A, I2, A, 1PE14.6)') 'F(', F1, ', 2) =', DPDF
   10 CONTINUE
      CALL GS09(1D-6, 1D-6, 1D0, 0, 0, DPDF)
      WRITE (*, '(A, 1PE14.6)') 'At the lowest x and Q, F =', DPDF
      CALL GS09(1D-6, 1D-6, 31622D0, 0, 0, DPDF)
      WRITE (*, '(A, 1PE14.6)') 'At the highest Q, F =', DPDF
      CALL CDPD_CLOSE(ID, STATUS)
      END

C     F integrated over y > b0/Q, with no factors of x. F1 and F2 are
C     PDG ids, with 0 for the gluon.
      SUBROUTINE GS09(X1, X2, Q, F1, F2, DPDF)
      DOUBLE PRECISION X1, X2, Q, DPDF, B0
      INTEGER F1, F2, ID, STATUS
      PARAMETER (B0 = 1.1229189671337703D0)
      COMMON /DPDID/ ID
      CALL CDPD_INTEGRATED_F(ID, F1, F2, X1, X2, Q, Q, B0/Q, DPDF,
     &                       STATUS)
      CALL CHECK(STATUS)
      END

      SUBROUTINE CHECK(STATUS)
      INTEGER STATUS
      CHARACTER*500 TEXT
      IF (STATUS .EQ. 0) RETURN
      CALL CDPD_ERROR_MESSAGE(TEXT)
      WRITE (*, '(A)') TRIM(TEXT)
      STOP 1
      END
