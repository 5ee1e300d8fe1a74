"""The body of every packet: ETCS system version 1.0, and section 7.2 of TB/T 3484-2017."""

from ctcs_protocol.language.framing import PacketSet, UserData
from ctcs_protocol.language.layout import Layout, OneOrMore, Repeat, Text, When

_GROUP = Layout("Q_NEWCOUNTRY", When("Q_NEWCOUNTRY", 1, "NID_C"), "NID_BG")
_LEVEL = Layout("M_LEVELTR", When("M_LEVELTR", 1, "NID_STM"))
_RBC = "NID_C NID_RBC NID_RADIO Q_SLEEPSESSION"
_SECTION_TIMER = Layout("Q_SECTIONTIMER", When("Q_SECTIONTIMER", 1, "T_SECTIONTIMER D_SECTIONTIMERSTOPLOC"))
_POSITION = Layout(
    "D_LRBG Q_DIRLRBG Q_DLRBG L_DOUBTOVER L_DOUBTUNDER Q_LENGTH",
    When("Q_LENGTH", (1, 2), "L_TRAININT"),
    "V_TRAIN Q_DIRTRAIN M_MODE M_LEVEL",
    When("M_LEVEL", 1, "NID_STM"),
)

CTCS_PACKETS = PacketSet(
    "NID_XUSER",
    {
        1: Layout("Q_SCALE D_SIGNAL", OneOrMore("sections", "NID_SIGNAL NID_FREQUENCY L_SECTION")),
        2: Layout("Q_SCALE L_TSRarea", OneOrMore("restrictions", "D_TSR L_TSR Q_FRONT V_TSR")),
        3: Layout("Q_SCALE D_STARTREVERSE L_REVERSEAREA"),
        4: Layout("Q_SCALE D_TURNOUT V_TURNOUT"),
        5: Layout("Q_STOP"),
    },
    directed=True,
)

DOWN_PACKETS = PacketSet(
    "NID_PACKET",
    {
        3: Layout(
            "Q_SCALE D_VALIDNV",
            Repeat("regions", "NID_C"),
            "V_NVSHUNT V_NVSTFF V_NVONSIGHT V_NVUNFIT V_NVREL D_NVROLL Q_NVSRBKTRG Q_NVEMRRLS",
            "V_NVALLOWOVTRP V_NVSUPOVTRP D_NVOVTRP T_NVOVTRP D_NVPOTRP",
            "M_NVCONTACT T_NVCONTACT M_NVDERUN D_NVSTFF Q_NVDRIVER_ADHES",
        ),
        5: Layout("Q_SCALE", OneOrMore("links", "D_LINK", _GROUP, "Q_LINKORIENTATION Q_LINKREACTION Q_LOCACC")),
        15: Layout(
            "Q_SCALE V_LOA T_LOA",
            Repeat("sections", "L_SECTION", _SECTION_TIMER),
            "L_ENDSECTION",
            _SECTION_TIMER,
            "Q_ENDTIMER",
            When("Q_ENDTIMER", 1, "T_ENDTIMER D_ENDTIMERSTARTLOC"),
            "Q_DANGERPOINT",
            When("Q_DANGERPOINT", 1, "D_DP V_RELEASEDP"),
            "Q_OVERLAP",
            When("Q_OVERLAP", 1, "D_STARTOL T_OL D_OL V_RELEASEOL"),
        ),
        21: Layout("Q_SCALE", OneOrMore("gradients", "D_GRADIENT Q_GDIR G_A")),
        27: Layout("Q_SCALE", OneOrMore("speeds", "D_STATIC V_STATIC Q_FRONT", Repeat("categories", "NC_DIFF V_DIFF"))),
        41: Layout("Q_SCALE D_LEVELTR", OneOrMore("levels", _LEVEL, "L_ACKLEVELTR")),
        42: Layout("Q_RBC", _RBC),
        44: Layout(UserData(CTCS_PACKETS)),
        45: Layout("NID_MN"),
        46: Layout(OneOrMore("levels", _LEVEL)),
        49: Layout(Repeat("groups", _GROUP)),
        57: Layout("T_MAR T_TIMEOUTRQST T_CYCRQST"),
        58: Layout("Q_SCALE T_CYCLOC D_CYCLOC M_LOC", Repeat("locations", "D_LOC Q_LGTLOC")),
        63: Layout(Repeat("groups", _GROUP)),
        65: Layout("Q_SCALE NID_TSR D_TSR L_TSR Q_FRONT V_TSR"),
        66: Layout("NID_TSR"),
        68: Layout(
            "Q_SCALE Q_TRACKINIT",
            When("Q_TRACKINIT", 1, "D_TRACKINIT"),
            When("Q_TRACKINIT", 0, OneOrMore("conditions", "D_TRACKCOND L_TRACKCOND M_TRACKCOND")),
        ),
        72: Layout(
            "Q_SCALE Q_TEXTCLASS Q_TEXTDISPLAY D_TEXTDISPLAY M_MODETEXTDISPLAY M_LEVELTEXTDISPLAY",
            When("M_LEVELTEXTDISPLAY", 1, "NID_STM"),
            "L_TEXTDISPLAY T_TEXTDISPLAY M_MODETEXTDISPLAY_END M_LEVELTEXTDISPLAY_END",
            When("M_LEVELTEXTDISPLAY_END", 1, "NID_STM_END"),
            "Q_TEXTCONFIRM",
            Text(),
        ),
        79: Layout("Q_SCALE", OneOrMore("positions", _GROUP, "D_POSOFF Q_MPOSITION M_POSITION")),
        80: Layout("Q_SCALE", OneOrMore("areas", "D_MAMODE M_MAMODE V_MAMODE L_MAMODE L_ACKMAMODE")),
        131: Layout("Q_SCALE D_RBCTR", _RBC),
        132: Layout("Q_ASPECT"),
        137: Layout("Q_SRSTOP"),
        254: Layout(),
    },
    directed=True,
)

UP_PACKETS = PacketSet(
    "NID_PACKET",
    {
        0: Layout("Q_SCALE NID_LRBG", _POSITION),
        1: Layout("Q_SCALE NID_LRBG NID_PRVLRBG", _POSITION),
        3: Layout(Repeat("numbers", "NID_RADIO")),
        4: Layout("M_ERROR"),
        11: Layout(
            "NID_OPERATIONAL NC_TRAIN L_TRAIN V_MAXTRAIN M_LOADINGGAUGE M_AXLELOAD M_AIRTIGHT",
            Repeat("tractions", "M_TRACTION"),
            Repeat("stms", "NID_STM"),
        ),
        44: Layout(UserData(PacketSet("NID_XUSER", {}, directed=False))),
    },
    directed=False,
)
