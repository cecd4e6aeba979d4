C     The FORTRAN 77 routines, against the closed form of the model's
C     intrinsic part at the scale of the Les Houches input.
      PROGRAM LEGACY
      DOUBLE PRECISION PI, H, MU, V, LOW, X(4), GU, MUY
      PARAMETER (PI = 3.141592653589793D0, H = 5.86D0, MU = 1.4142136D0)
      PARAMETER (MUY = 2.5109232D0)
      INTEGER ID, ANTI, BAD, STATUS, PIDS(4)
      CHARACTER*300 CARD
      CHARACTER*40 PATH
      CHARACTER*8 SHORT
      CHARACTER*1 NL
      DATA X /0.02D0, 0.1D0, 0.05D0, 0.01D0/, PIDS /21, 2, -2, 0/
      NL = CHAR(10)
      CARD = 'order = "LO"' // NL // 'model.parts = "intrinsic"' // NL
     &   // 'model.mu0 = 1.4142136' // NL // 'grid.y = "coarse"' // NL
     &   // 'grid.x = {bounds = [5e-3, 0.2, 1], points = [14, 8]}' // NL
     &   // 'table = {nf = 3, mu_range = [1.4142136, 10]}'
      OPEN (10, FILE='legacy.toml')
      WRITE (10, '(A)') CARD, 'beam = "antiproton"'
      CLOSE (10)
      PATH = 'legacy.toml'
      CALL CDPD_OPEN_TEXT(CARD, ID, STATUS)
      CALL GOOD(STATUS)
      CALL CDPD_OPEN(PATH, ANTI, STATUS)
      CALL GOOD(STATUS)

      CALL CDPD_XXF(ID, 0, 2, X(1), X(2), 1D0, MU, MU, V, STATUS)
      CALL NEAR(STATUS, V,
     &          X(1)*X(2)*GU(X(1), X(2))*EXP(-1/(4*H))/(4*PI*H), 1D-4)
      CALL CDPD_INTEGRATED_F(ID, 2, 21, X(1), X(2), MU, MU, 2D0, V,
     &                       STATUS)
      CALL NEAR(STATUS, V, GU(X(2), X(1))*EXP(-1/H), 1D-4)
      CALL CDPD_LUMINOSITY(ID, ANTI, PIDS, X, MU, MU, 2D0, V, STATUS)
      CALL NEAR(STATUS, V,
     &          GU(X(1), X(2))*GU(X(4), X(3))*EXP(-2/H)/(8*PI*H), 1D-4)

      CALL CDPD_XXF_DIRECT(ID, 0, 2, 0.3D0, 0.67D0, 1D0, MU, MU, V, LOW,
     &                     STATUS)
      CALL NEAR(STATUS, V,
     &          0.201D0*GU(0.3D0, 0.67D0)*EXP(-1/(4*H))/(4*PI*H), 1D-4)
      SHORT = '########'
      CALL CDPD_NOTES(ID, SHORT, STATUS)
      CALL GOOD(STATUS)
      IF (SHORT .NE. ' ' .OR. LOW .GT. 1D-3*V) STOP 5

C     Each scale goes with its parton.
      CALL CDPD_XXF(ID, 0, 2, X(1), X(2), 1D0, MU, 20D0, V, STATUS)
      CALL FAILS(STATUS, 2, 'mu2 = 20.0')
      CALL CDPD_INTEGRATED_F(ID, 2, 0, X(1), X(2), 20D0, MU, 2D0, V,
     &                       STATUS)
      CALL FAILS(STATUS, 2, 'mu1 = 20.0')
      CALL CDPD_LUMINOSITY(ID, ID, PIDS, X, MU, 20D0, 2D0, V, STATUS)
      CALL FAILS(STATUS, 2, 'mu2 = 20.0')

      CALL CDPD_OPEN(PATH(1:6), BAD, STATUS)
      CALL FAILS(STATUS, 3, 'legacy')
      IF (BAD .NE. 0) STOP 1
      CALL CDPD_CLOSE(BAD, STATUS)
      CALL GOOD(STATUS)
      CALL CDPD_OPEN('   ', BAD, STATUS)
      CALL FAILS(STATUS, 1, 'the path is empty')
      SHORT = '########'
      CALL CDPD_ERROR_MESSAGE(SHORT(1:6))
      IF (SHORT .NE. 'the pa##') STOP 2

      CALL CDPD_XXF(ID, 0, 2, X(1), X(2), 1D0, MU, MU, LOW, STATUS)
      CALL CDPD_CLOSE(ID, STATUS)
      CALL GOOD(STATUS)
      CALL CDPD_OPEN(PATH(1:11), BAD, STATUS)
      CALL GOOD(STATUS)
      CALL CDPD_XXF(ID, 0, 2, X(1), X(2), 1D0, MU, MU, V, STATUS)
      CALL FAILS(STATUS, 1, 'handle = 1 has been closed')
      CALL CDPD_CLOSE(ID, STATUS)
      CALL FAILS(STATUS, 1, 'handle = 1 has been closed')
      CALL CDPD_XXF(-5, 0, 2, X(1), X(2), 1D0, MU, MU, V, STATUS)
      CALL FAILS(STATUS, 1, 'handle = -5 does not come from')
      CALL CDPD_XXF(0, 0, 2, X(1), X(2), 1D0, MU, MU, V, STATUS)
      CALL FAILS(STATUS, 1, 'handle = 0 does not come from')
      CALL CDPD_XXF(ANTI, 0, -2, X(1), X(2), 1D0, MU, MU, V, STATUS)
      CALL NEAR(STATUS, V, LOW, 1D-4)

C     An octet starts at mu_y, with a known ratio of gA to gS.
      CALL CDPD_XXF(ANTI, 2, 82, X(1), X(2), 1D0, MU, MU, V, STATUS)
      CALL FAILS(STATUS, 1, 'gluons of an octet')
      CARD = 'order = "LO"' // NL // 'colour = "octet"' // NL
     &   // 'model.colour_correlation = 1' // NL // 'grid.y = 1' // NL
     &   // 'grid.x = {bounds = [0.01, 0.2, 1], points = [8, 8]}'
      CALL CDPD_OPEN_TEXT(CARD, ID, STATUS)
      CALL GOOD(STATUS)
      CALL CDPD_XXF(ID, 2, 81, X(1), X(2), 1D0, MUY, MUY, LOW, STATUS)
      CALL GOOD(STATUS)
      CALL CDPD_XXF(ID, 2, 82, X(1), X(2), 1D0, MUY, MUY, V, STATUS)
      CALL NEAR(STATUS, V, -3*LOW/SQRT(5D0), 1D-4)
      STOP
      END

C     g(X1) u(X2) and the phase-space factor.
      DOUBLE PRECISION FUNCTION GU(X1, X2)
      DOUBLE PRECISION X1, X2
      GU = 1.7D0*X1**(-1.1D0)*(1 - X1)**5
     &   *(5.1072D0*X2**(-0.2D0)*(1 - X2)**3
     &     + 0.1939875D0*X2**(-1.1D0)*(1 - X2)**7)
     &   *((1 - X1 - X2)/((1 - X1)*(1 - X2)))**2
      END
