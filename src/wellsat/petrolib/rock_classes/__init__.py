"""Rock classes from core, carried to the logs by principal components (Wang et al. 2024)."""

from wellsat.petrolib.rock_classes.from_core import (
    classify_plugs,
    effective_porosity_index,
    fractal_dimension,
)
from wellsat.petrolib.rock_classes.from_logs import (
    ClassTraining,
    LogClassifier,
    cluster_logs,
    train_classifier,
)

__all__ = [
    "ClassTraining",
    "LogClassifier",
    "classify_plugs",
    "cluster_logs",
    "effective_porosity_index",
    "fractal_dimension",
    "train_classifier",
]
