"""The provider's options, under Settings > Options > Processing > Providers."""

from __future__ import annotations

from qgis.core import QgsSettings

from ..common.translation import tr
from .icons import icon

_FFMPEG = "ELSD_FFMPEG"


def register(group: str) -> None:
    """Add the options to the Processing options, under `group`."""
    from processing.core.ProcessingConfig import ProcessingConfig, Setting

    ProcessingConfig.settingIcons[group] = icon()
    description = tr("Path of ffmpeg (leave empty to search for it)")
    ProcessingConfig.addSetting(Setting(group, _FFMPEG, description, "", valuetype=Setting.FILE))
    ProcessingConfig.settings[_FFMPEG].read()


def unregister(group: str) -> None:
    """Take the options out of the dialog. Their saved values stay."""
    from processing.core.ProcessingConfig import ProcessingConfig

    ProcessingConfig.settingIcons.pop(group, None)
    ProcessingConfig.settings.pop(_FFMPEG, None)


def ffmpeg_path() -> str | None:
    """The ffmpeg program that the user chose, or None to search for it."""
    saved = QgsSettings().value(f"Processing/Configuration/{_FFMPEG}", "", type=str)
    # Windows' "Copy as path" adds the quotes.
    return saved.strip().strip('"') or None
