"""The "Check set-up" dialog."""

from __future__ import annotations

import platform
from html import escape

import numpy as np
from osgeo import gdal
from qgis.core import Qgis
from qgis.PyQt.QtWidgets import QDialog, QDialogButtonBox, QTextBrowser, QVBoxLayout, QWidget

from .. import __version__
from ..common.translation import tr
from ..qgis_support.setup_check import Finding, best_engine, findings


def setup_dialog(parent: QWidget | None) -> QDialog:
    """A dialog that tells what was found, and how to get the rest."""
    dialog = QDialog(parent)
    dialog.setObjectName("elsdSetup")
    dialog.setWindowTitle(tr("E-LSD set-up"))
    dialog.resize(700, 480)
    text = QTextBrowser(dialog)
    text.setHtml(setup_report())
    buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close, dialog)
    buttons.rejected.connect(dialog.reject)
    layout = QVBoxLayout(dialog)
    layout.addWidget(text)
    layout.addWidget(buttons)
    return dialog


def setup_report() -> str:
    """The dialog's text, as HTML."""
    engine = best_engine()
    if engine is None:
        verdict = tr("E-LSD cannot run until scipy is installed.")
    else:
        verdict = tr("E-LSD is ready, and uses the {engine} engine.").format(engine=engine)
    versions = (
        f"E-LSD {__version__} · QGIS {Qgis.QGIS_VERSION} · Python {platform.python_version()}"
        f" · GDAL {gdal.VersionInfo('RELEASE_NAME')} · numpy {np.__version__}"
    )
    rows = "".join(map(_row, findings()))
    return (
        f'<h3>{escape(verdict)}</h3><table cellpadding="5">{rows}</table>'
        f'<p style="color: gray">{escape(versions)}</p>'
    )


def _row(finding: Finding) -> str:
    lines = [escape(finding.purpose)]
    if finding.found is not None:
        state = f'<span style="color: #2e9e4f">{escape(tr("Found"))}</span>'
        lines.append(f'<span style="color: gray">{escape(finding.found)}</span>')
    else:
        word = tr("Not working") if finding.problem else tr("Not found")
        state = f'<span style="color: #d9730d">{escape(word)}</span>'
        lines += [escape(text) for text in (finding.problem, finding.advice.text) if text]
        lines.append(f"<code>{escape(finding.advice.command)}</code>")
    cells = (f"<b>{finding.name}</b>", f"<nobr>{state}</nobr>", "<br>".join(lines))
    return "<tr>" + "".join(f"<td>{cell}</td>" for cell in cells) + "</tr>"
