"""The keys of bbs-check.toml, format version 1."""

from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, model_validator

from bbs_check.basics.errors import suggestion
from bbs_check.trade.grades import concrete_grade, steel_grade

Concrete = Annotated[str, BeforeValidator(str), AfterValidator(lambda text: concrete_grade(text).name)]
Steel = Annotated[str, BeforeValidator(str), AfterValidator(lambda text: steel_grade(text).name)]
Cover = Annotated[float, Field(ge=10, le=150)]
Factor = Annotated[float, Field(ge=1, le=5)]
Positive = Annotated[float, Field(gt=0)]
Words = Annotated[str, BeforeValidator(str)]
MemberType = Literal["beam", "slab", "column", "wall", "footing", "other"]
SupportSize = Annotated[float, Field(ge=75, le=20000)]


def _least_and_most(given: Any) -> Any:
    values = list(given) if isinstance(given, list | tuple) else [given]
    if len(values) not in (1, 2):
        raise ValueError("give one size in mm, or the least and the most, as in [230, 450]")
    return values[0], values[-1]


Support = Annotated[
    tuple[SupportSize, SupportSize], BeforeValidator(_least_and_most), AfterValidator(lambda mm: (min(mm), max(mm)))
]


class Section(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, given: Any) -> Any:
        for key in given if isinstance(given, Mapping) else ():
            if key not in cls.model_fields:
                raise ValueError(f"unknown setting '{key}'. {suggestion(str(key), cls.model_fields)}")
        return given


class MemberFacts(Section):
    """Facts for every member of a type, or whose name fits a pattern."""

    type: MemberType | None = None
    name: str | None = None
    concrete: Concrete | None = None
    steel: Steel | None = None
    cover_mm: Cover | None = None
    ductile: bool | None = None
    lightweight: bool | None = None
    ends: Literal["fixed", "simple"] | None = None
    support_mm: Support | None = None
    link_hook_deg: Literal[90, 135, 180] | None = None


class Layout(Section):
    """Pins a layout that detection gets wrong."""

    files: str = "*"
    sheet: str = "*"
    skip: bool = False
    header_row: int | None = Field(None, ge=0)
    headers: dict[Annotated[str, Field(pattern=r"^[A-Za-z]{1,3}$")], str] = {}  # the tables that it is for
    columns: dict[str, Annotated[str, Field(pattern=r"^[A-Za-z]{1,3}(,[A-Za-z]{1,3})*$")]] = {}
    unit: Literal["mm", "cm", "m", "ft", "in"] | None = None
    units: dict[str, Literal["mm", "cm", "m", "ft", "in"]] = {}
    encoding: str | None = None
    decimal: Literal[".", ","] | None = None

    @model_validator(mode="after")
    def _headers_limit_columns(self) -> "Layout":
        if self.headers and (others := self.model_fields_set - {"files", "sheet", "headers", "columns", "units"}):
            raise ValueError(f"with headers, give only columns and units. Put {min(others)} in a section of its own")
        return self


class Zones(Section):
    """The maximum-stress zones without forces, as shares of the clear span."""

    bottom_simple: float = Field(0.15, ge=0, le=0.5)
    bottom_fixed: float = Field(0.25, ge=0, le=0.5)
    top: float = Field(0.25, ge=0, le=0.5)


class ProjectLength(Section):
    dia_mm: Positive | None = None
    concrete: Concrete | None = None
    lap_mm: Positive | None = None
    development_mm: Positive | None = None
    lap_diameters: Positive | None = None
    development_diameters: Positive | None = None


class Specification(Section):
    """The project's own requirements. Each can only tighten a check."""

    lap_factors: tuple[tuple[Annotated[float, Field(gt=0, le=100)], Factor], ...] = ()
    flexural_lap_factor_above_half: Factor = 1
    min_lap_mm: float = Field(0, ge=0)
    top_bar_factor: Factor = 1
    hinge_factor: Factor = 1
    epoxy_factor: Factor = 1
    galvanised_factor: Factor = 1
    coupler_strength: float = Field(0, ge=0, le=2)
    link_tail_mm: float = Field(0, ge=0)
    bend_tail_diameters: float = Field(0, ge=0)
    lap_diameters: float = Field(0, ge=0)
    development_diameters: float = Field(0, ge=0)
    lengths: tuple[ProjectLength, ...] = ()


SITE_PRACTICE = Specification(
    lap_factors=((25, 1.0), (50, 1.4), (100, 2.0)),
    min_lap_mm=300,
    top_bar_factor=1.5,
    hinge_factor=1.15,
    epoxy_factor=1.5,
    galvanised_factor=1.2,
    coupler_strength=1.25,
    link_tail_mm=65,
    bend_tail_diameters=12,
)


class NationalParameters(Section):
    """EN 1992-1-1 values that a national annex may change; these are the recommended ones."""

    gamma_c: float = Field(1.5, ge=1, le=2)
    gamma_s: float = Field(1.15, ge=1, le=2)
    alpha_ct: float = Field(1.0, ge=0.5, le=1)
    alpha_cc: float = Field(1.0, ge=0.5, le=1)
    fctk: Literal["formula", "table"] = "formula"
    mandrel_small: Positive = 4
    mandrel_large: Positive = 7
    end_support_share: float = Field(0.25, gt=0, le=1)


class Submission(Section):
    project: Words | None = None
    drawing: Words | None = None
    submittal: Words | None = None
    revision: Words | None = None
    contractor: Words | None = None
    reviewer: Words | None = None
    logo: Path | None = None
    label_a: str = "Approved"
    label_b: str = "Approved with comments"
    label_c: str = "Revise and resubmit"


class OwnSettings(Section):
    """What belongs to some schedules only."""

    files: str
    members: Path | None = None
    previous: Path | None = None
    submission: Submission = Submission()


class Mail(Section):
    host: str
    port: int = Field(587, ge=1, le=65535)
    security: Literal["starttls", "tls"] = "starttls"
    sender: str
    to: tuple[str, ...] = Field(min_length=1)
    user: str | None = None
    ca_file: Path | None = None


class Nightly(Section):
    include: tuple[str, ...] = ()
    exclude: tuple[str, ...] = ()
    workers: int | None = Field(None, ge=1, le=60)
    time_limit_s: Positive = 300
    memory_limit_mb: int = Field(4096, ge=256)
    mail: Mail | None = None


class Settings(Section):
    """Every key of bbs-check.toml, by the same name. See docs/settings.md."""

    version: Literal[1] = 1
    code: Literal["is456", "aci318", "en1992", "as3600"] = "is456"
    concrete: Concrete | None = None
    steel: Steel | None = None
    cover_mm: Cover | None = None
    ductile: bool | None = None
    lightweight: bool | None = None
    units: Literal["mm", "inch"] | None = None
    spec: Literal["site-practice"] | None = None
    select: tuple[str, ...] = ()
    ignore: tuple[str, ...] = ()
    passes: bool = False
    tolerance_mm: float = Field(2, ge=0, le=25)
    stock_length_mm: float | None = Field(None, ge=2000)
    precaution_lap_factor: float = Field(2.0, ge=1)
    exposure: Literal["mild", "moderate", "severe", "very severe", "extreme"] = "mild"
    aggregate_mm: float = Field(20, ge=4, le=80)
    adopt_lap_plan: bool | None = None
    members: Path | None = None
    waivers: Path | None = None
    previous: Path | None = None
    drawings: tuple[Path, ...] = ()
    member: tuple[MemberFacts, ...] = ()
    layout: tuple[Layout, ...] = ()
    schedule: tuple[OwnSettings, ...] = ()
    zones: Zones = Zones()
    specification: Specification = Specification()
    en1992: NationalParameters = NationalParameters()
    submission: Submission = Submission()
    nightly: Nightly = Nightly()

    @model_validator(mode="after")
    def _preset(self) -> Self:
        if self.spec:
            own = {key: getattr(self.specification, key) for key in self.specification.model_fields_set}
            object.__setattr__(self, "specification", SITE_PRACTICE.model_copy(update=own))
        return self
