"""The functions of the RBC. Those that listen to the same event hear it in this order."""

from ctcs_reference.rbc.core import Function
from ctcs_reference.rbc.functions.accepting import Accepting
from ctcs_reference.rbc.functions.alarms import Alarms
from ctcs_reference.rbc.functions.allocation import Allocation
from ctcs_reference.rbc.functions.analyser import Analyser
from ctcs_reference.rbc.functions.authorities import Authorities
from ctcs_reference.rbc.functions.borders import Borders
from ctcs_reference.rbc.functions.cbi_links import CbiLinks
from ctcs_reference.rbc.functions.clock import Clock
from ctcs_reference.rbc.functions.connections import Connections
from ctcs_reference.rbc.functions.disasters import Disasters
from ctcs_reference.rbc.functions.dismissals import Dismissals
from ctcs_reference.rbc.functions.display import Display
from ctcs_reference.rbc.functions.emergency import EmergencyStops
from ctcs_reference.rbc.functions.extensions import Extensions
from ctcs_reference.rbc.functions.handing_over import HandingOver
from ctcs_reference.rbc.functions.interlocking import Interlocking
from ctcs_reference.rbc.functions.levels import Levels
from ctcs_reference.rbc.functions.links import Links
from ctcs_reference.rbc.functions.log import Log
from ctcs_reference.rbc.functions.missions import Missions
from ctcs_reference.rbc.functions.monitoring import Monitoring
from ctcs_reference.rbc.functions.neighbours import Neighbours
from ctcs_reference.rbc.functions.neutral_sections import NeutralSections
from ctcs_reference.rbc.functions.offers import Offers
from ctcs_reference.rbc.functions.on_sight import OnSight
from ctcs_reference.rbc.functions.positions import Positions
from ctcs_reference.rbc.functions.radio import Radio
from ctcs_reference.rbc.functions.restrictions import Restrictions
from ctcs_reference.rbc.functions.sessions import Sessions
from ctcs_reference.rbc.functions.shortening import Shortening
from ctcs_reference.rbc.functions.shunting import Shunting
from ctcs_reference.rbc.functions.speed_limits import SpeedLimits
from ctcs_reference.rbc.functions.start_up import StartUp
from ctcs_reference.rbc.functions.texts import Texts
from ctcs_reference.rbc.functions.trackside import Trackside
from ctcs_reference.rbc.functions.train_status import TrainStatusReports

FUNCTIONS: tuple[type[Function], ...] = (
    StartUp,
    Alarms,
    Trackside,
    Clock,
    Restrictions,
    CbiLinks,
    Links,
    Monitoring,
    Interlocking,
    Connections,
    Radio,
    Positions,
    Sessions,
    Missions,
    Dismissals,
    Allocation,
    EmergencyStops,
    Disasters,
    Shortening,
    Authorities,
    OnSight,
    Borders,
    Levels,
    Neighbours,
    Extensions,
    SpeedLimits,
    HandingOver,
    Offers,
    Accepting,
    NeutralSections,
    Shunting,
    Texts,
    TrainStatusReports,
    Log,
    Analyser,
    Display,
)
