C     The FORTRAN 77 collision, with INTEGERs of 4 or of 8 bytes, against
C     the closed form of the intrinsic part at its starting scale.
      PROGRAM COLLID
      DOUBLE PRECISION MU, V, Y, W, L, X(4), XF(4), HALF(2)
      DOUBLE PRECISION FIRST(-6:6, -6:6), SECOND(-6:6, -6:6)
      PARAMETER (MU = 1.4142136D0)
      DOUBLE PRECISION OUT(2, 3), EDGES(2)
      INTEGER IP, IQ, ID, IC, STATUS, PIDS(4), DRAWN(4), I
      CHARACTER*400 CARD, TEXT
      CHARACTER*1 NL
      DATA X /0.02D0, 0.1D0, 0.2D0, 0.05D0/, PIDS /-1, -2, -2, -1/
      DATA FIRST, SECOND /338*0D0/, HALF /2*0.5D0/, STATUS, ID /2*0/
      NL = CHAR(10)
      CARD = 'order = "LO"' // NL // 'model = {parts = "intrinsic", '
     &   // 'mu0 = 1.4142136, h_qq = 1, h_qg = 1, h_gg = 1}' // NL
     &   // 'grid.x = {bounds = [0.01, 0.2, 1], points = [14, 14]}'
     &   // NL // 'table = {nf = 3, mu_range = [1.4142136, 3]}'
      W = EXP(-2D0)/(8*3.141592653589793D0)
      DO 10 I = 1, 3, 2
         W = W*((1 - X(I) - X(I+1))/((1 - X(I))*(1 - X(I+1))))**2
   10 CONTINUE
      L = W
      DO 20 I = 1, 4
         XF(I) = 0.1939875D0*X(I)**(-0.1D0)*(1 - X(I))**(5 - PIDS(I))
         L = L*XF(I)/X(I)
   20 CONTINUE
      FIRST(-1, -2) = 3
      SECOND(-2, -1) = 5

      CALL CDPD_OPEN_TEXT(CARD, ID, STATUS)
      CALL CDPD_LUMINOSITY(ID, ID, PIDS, X, MU, MU, 2D0, V, STATUS)
      IF (BIT_SIZE(ID) .EQ. 64) THEN
         CALL FAILS(STATUS, 1, 'CDPD_INTEGER_BYTES(8')
      ELSE
         CALL NEAR(STATUS, V, L, 2D-4)
      END IF
      CALL CDPD_COLLIDE(ID, ID, IC, STATUS)
      CALL CDPD_SAMPLE(IC, FIRST, SECOND, X, MU, MU, HALF, DRAWN, Y, V,
     &                 STATUS)
      CALL FAILS(STATUS, 1, 'CDPD_INTEGER_BYTES')
      CALL CDPD_INTEGER_BYTES(BIT_SIZE(ID)/8, STATUS)
      CALL CDPD_LUMINOSITY(ID, ID, PIDS, X, MU, MU, 2D0, V, STATUS)
      CALL NEAR(STATUS, V, L, 2D-4)
      CALL CDPD_WEIGHT(ID, PIDS, X, MU, MU, V, STATUS)
      CALL FAILS(STATUS, 1, 'is a table, not a collision')
      CALL CDPD_CLOSE(ID, STATUS)

      CALL CDPD_SET(IC, 'y_min  ', 2D0, STATUS)
      CALL CDPD_WEIGHT(IC, PIDS, X, MU, MU, V, STATUS)
      CALL NEAR(STATUS, V, W, 2D-4)
      XF(2) = 2*XF(2)
      CALL CDPD_WEIGHT_WITH_XF(IC, PIDS, X, MU, MU, XF, V, STATUS)
      CALL NEAR(STATUS, V, W/2, 2D-4)
      CALL CDPD_SUM(IC, 0, FIRST, SECOND, X, MU, MU, V, STATUS)
      CALL NEAR(STATUS, V, 15*L, 2D-4)
      CALL CDPD_SAMPLE(IC, FIRST, SECOND, X, MU, MU, HALF, DRAWN, Y, V,
     &                 STATUS)
      CALL NEAR(STATUS, V, 15*L, 0.2D0)
      CALL NEAR(STATUS, Y, SQRT(4 + 2*LOG(2D0)), 0.05D0)
      IF (ANY(DRAWN .NE. PIDS)) STOP 1
      CALL CDPD_WEIGHT(IC, PIDS, X, MU, 20D0, V, STATUS)
      CALL FAILS(STATUS, 2, 'mu2')
      CALL CDPD_SUMMARY(IC, TEXT, STATUS)
      IF (INDEX(TEXT, '5 points: 1 off the grid') .NE. 1) STOP 2
      CALL CDPD_CLOSE(IC, STATUS)

      CALL CDPD_OPEN_COLLISION_TEXT(TRIM(CARD) // NL
     &   // 'collision.y_min = 2', IC, STATUS)
      CALL CDPD_WEIGHT(IC, PIDS, X, MU, MU, V, STATUS)
      CALL NEAR(STATUS, V, W, 2D-4)

      CALL CDPD_NEW_PROCESS(2, IP, STATUS)
      CALL CDPD_NEW_PROCESS(3, IQ, STATUS)
      CALL CDPD_FILL(IP, 2, -1, -2, X(1), X(3), MU, 1D0, STATUS)
      CALL CDPD_FILL_WITH_HELICITIES(IQ, 1, -2, -1, 1, -1, X(2), X(4),
     &                               MU, 1D0, STATUS)
      CALL CDPD_FILL(IP, 0, -1, -2, X(1), X(3), MU, 1D0, STATUS)
      CALL FAILS(STATUS, 1, 'the bins 1 to 2')
      CALL CDPD_ADD(IP, IP, STATUS)
      CALL CDPD_SAVE_PROCESS(IP, 'legacy_process.dpd', STATUS)
      CALL CDPD_CLOSE(IP, STATUS)
      CALL CDPD_OPEN_PROCESS('legacy_process.dpd', IP, STATUS)
      CALL CDPD_SINGLE_CROSS_SECTION(IC, IP, 2, OUT, STATUS)
      CALL NEAR(STATUS, OUT(2, 1), 2*XF(1)*XF(3), 1D-3)
      CALL CDPD_CROSS_SECTION(IC, 0, IP, IQ, 6, OUT, STATUS)
      CALL NEAR(STATUS, OUT(2, 1), 2*L*PRODUCT(X)/3.893793721D8, 1D-3)
      CALL CDPD_CROSS_SECTION(IC, 0, IP, 0, 6, OUT, STATUS)
      CALL FAILS(STATUS, 1, 'there are 4 values')
      CALL CDPD_OPEN_PROCESS('missing.dpd', IQ, STATUS)
      CALL FAILS(STATUS, 3, 'missing.dpd')
      CALL CDPD_CROSS_SECTION(IC, 0, IP, IQ, 4, OUT, STATUS)
      CALL FAILS(STATUS, 1, 'handle = -1 does not come from')
      CALL CDPD_CLOSE(IQ, STATUS)
      CALL GOOD(STATUS)
      EDGES = (/ -1D0, 1D0 /)
      CALL CDPD_BOSON('Z ', 500D0, 20D0, 2, EDGES, IQ, STATUS)
      CALL CDPD_ADD(IP, IQ, STATUS)
      CALL FAILS(STATUS, 1, 'with 2 and 1 bins')

      I = INDEX(CARD, 'mu0')
      CALL CDPD_OPEN_COLLISION_TEXT(CARD(:I-1) // 'spin_correlation=1,'
     &   // TRIM(CARD(I:)) // NL // 'collision.y_min = 2' // NL
     &   // 'collision.helicities = true', IC, STATUS)
      DRAWN = (/ 1, 1, -1, -1 /)
      CALL CDPD_WEIGHT_WITH_HELICITIES(IC, PIDS, DRAWN, X, MU, MU, V,
     &                                 STATUS)
      CALL NEAR(STATUS, V, 4*W, 2D-4)
      CALL CDPD_OPEN_COLLISION('missing.toml', IC, STATUS)
      CALL FAILS(STATUS, 3, 'missing.toml')
      IF (IC .NE. 0) STOP 5
      STOP
      END
