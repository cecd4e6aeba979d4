C     PIDS with INTEGERs of 4 or of 8 bytes. A weight is right or the
C     call fails, whatever came before and whatever follows the array.
      PROGRAM IDS
      DOUBLE PRECISION MU, V, W, X(4)
      PARAMETER (MU = 1.4142136D0)
      INTEGER IC, STATUS, PAIRS(4), PHOTON(4), GLUONS(4), MORE(8), I
      INTEGER ZEROS(4)
C     Each starts at a multiple of 8 bytes, as an 8-byte INTEGER would.
      COMMON /A/ IC /B/ STATUS /C/ ZEROS
      EQUIVALENCE (GLUONS, MORE)
      CHARACTER*400 CARD, TEXT
      CHARACTER*1 NL
      DATA X /0.02D0, 0.1D0, 0.2D0, 0.05D0/
      DATA PAIRS /2, 2, -1, -1/, PHOTON /2, 2, 22, -1/
      DATA MORE /2, 0, 2, 0, 1, 0, 1, 0/
      IC = 0
      STATUS = 0
      DO 5 I = 1, 4
         ZEROS(I) = 0
    5 CONTINUE
      NL = CHAR(10)
      CARD = 'order = "LO"' // NL // 'model = {parts = "intrinsic", '
     &   // 'mu0 = 1.4142136, h_qq = 1, h_qg = 2, h_gg = 1}' // NL
     &   // 'grid.x = {bounds = [0.01, 0.2, 1], points = [14, 14]}'
     &   // NL // 'table = {nf = 3, mu_range = [1.4142136, 3]}'
     &   // NL // 'collision.y_min = 2'
      W = 1/(8*3.141592653589793D0)
      DO 10 I = 1, 3, 2
         W = W*((1 - X(I) - X(I+1))/((1 - X(I))*(1 - X(I+1))))**2
   10 CONTINUE
      CALL CDPD_OPEN_COLLISION_TEXT(CARD, IC, STATUS)
      CALL GOOD(STATUS)

      IF (BIT_SIZE(IC) .EQ. 32) THEN
         CALL CDPD_WEIGHT(IC, ZEROS, X, MU, MU, V, STATUS)
         CALL NEAR(STATUS, V, W*EXP(-2D0), 2D-4)
      END IF

      DO 20 I = 1, 2
         CALL CDPD_WEIGHT(IC, PAIRS, X, MU, MU, V, STATUS)
         IF (BIT_SIZE(IC) .EQ. 64) THEN
            CALL FAILS(STATUS, 1, 'CDPD_INTEGER_BYTES(8')
         ELSE
            CALL NEAR(STATUS, V, W*EXP(-2D0), 2D-4)
         END IF
         CALL CDPD_WEIGHT(IC, PHOTON, X, MU, MU, V, STATUS)
         IF (STATUS .NE. 1) STOP 1
   20 CONTINUE

      CALL CDPD_INTEGER_BYTES(BIT_SIZE(STATUS)/8, STATUS)
      CALL CDPD_WEIGHT(IC, PAIRS, X, MU, MU, V, STATUS)
      CALL NEAR(STATUS, V, W*EXP(-2D0), 2D-4)
      CALL CDPD_WEIGHT(IC, GLUONS, X, MU, MU, V, STATUS)
      CALL NEAR(STATUS, V, W*EXP(-1D0)/2, 2D-4)
      CALL CDPD_WEIGHT(IC, PHOTON, X, MU, MU, V, STATUS)
      CALL FAILS(STATUS, 1, '22 is no parton')

      CALL CDPD_SET(IC, 'odd_events', 1D0, STATUS)
      CALL CDPD_WEIGHT(IC, PHOTON, X, MU, MU, V, STATUS)
      CALL GOOD(STATUS)
      IF (.NOT. ABS(V) .LE. 0) STOP 2
      CALL CDPD_WEIGHT_WITH_XF(IC, PHOTON, X, MU, MU, X, V, STATUS)
      CALL GOOD(STATUS)
      IF (.NOT. ABS(V) .LE. 0) STOP 5
      CALL CDPD_SUMMARY(IC, TEXT, STATUS)
      IF (BIT_SIZE(IC) .EQ. 64) THEN
         IF (INDEX(TEXT, '5 points: 3 off the grid') .NE. 1) STOP 6
      ELSE
         IF (INDEX(TEXT, '10 points: 5 off') .NE. 1) STOP 6
      END IF
      STOP
      END
