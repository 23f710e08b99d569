"""Which fit, of which plugs, serves a saturation model."""

from wellsat.petrolib.calibration.compare import Calibration, Choice
from wellsat.petrolib.calibration.methods import CALIBRATION_METHODS
from wellsat.petrolib.saturation import SATURATION_MODELS

ALL_PLUGS = "all plugs"


def group_name(kind: str, name: str) -> str:
    return f"{kind} {name.casefold() if kind == 'zone' else name}"


def best_for(calibration: Calibration, model: str | None, has_classes: bool) -> Choice:
    """What `method = "auto"` takes for a saturation model; with none set, it chooses the model too."""
    if model is None:
        return calibration.best(["archie", "exponential", *["rock_class"] * has_classes])
    if not SATURATION_MODELS[model].shaly:
        return calibration.best([model])
    if clay := calibration.fits.get("clay_corrected"):
        why = f"{model} adds the clay's conductivity itself, so it takes the clay-corrected parameters"
        return Choice(
            clay.method, f"{why}; their cross-validation error in Sw is {clay.held_out_rms_sw:.4f}."
        )
    return calibration.best(["archie"])


def suits(method: str, model: str | None) -> bool:
    own = CALIBRATION_METHODS[method].model
    return model is None or SATURATION_MODELS[own].law == SATURATION_MODELS[model].law


def named_choice(method: str, refused: dict[str, str]) -> Choice:
    if method in refused:
        return Choice(None, f"Calibration {method} was refused: {refused[method]}.")
    return Choice(method, "It is named in the settings.")
