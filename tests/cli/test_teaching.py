"""The commands that copy and open the course."""

import os
import subprocess
import sys

import pytest

from mtrlab import cli, course
from mtrlab.cli import launching
from mtrlab.handouts import lesson_pages


def test_the_command_copies_the_course_but_never_over_edits(tmp_path, monkeypatch, capsys):
    commands = []
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(launching, "serve", lambda command: commands.append(command) or 0)
    assert cli.main([]) == 0
    first, second, *_ = sorted((tmp_path / "mtrlab-course").iterdir())
    first.write_text("mine")
    second.unlink()
    assert cli.main(["--port=8890"]) == 0
    assert first.read_text() == "mine" and not second.exists()
    printed = capsys.readouterr().out
    assert "delete it" not in printed and f"lacks {second.name}" in printed
    assert cli.main(["copy"]) == 0 and second.exists()
    assert {"--ip=127.0.0.1", "--port=8890"} <= set(commands[1])


def test_a_notebook_of_ones_own_is_found_in_the_courses_folder(tmp_path, monkeypatch, capsys):
    presented = []
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(launching, "present", lambda notebook, extra: presented.append(notebook))
    assert cli.main(["lecture", "mine.ipynb"]) == 1
    assert "Give a notebook's path" in capsys.readouterr().err
    mine = tmp_path / course.FOLDER / "mine.ipynb"
    mine.touch()
    assert cli.main(["lecture", "mine.ipynb"]) == 0
    assert [notebook.resolve() for notebook in presented] == [mine]


def test_a_lesson_that_was_moved_away_stays_away(tmp_path, monkeypatch, capsys):
    presented = []
    monkeypatch.setattr(launching, "present", lambda notebook, extra: presented.append(notebook))
    course.copy_course(tmp_path)
    (tmp_path / "00_start.ipynb").unlink()
    assert cli.main(["lecture", "--dir", str(tmp_path)]) == 0
    assert presented == [tmp_path / "01_four_node.ipynb"]
    assert cli.main(["lecture", "0", "--dir", str(tmp_path)]) == 1
    assert "To get it back, run: mtrlab copy" in capsys.readouterr().err
    assert not (tmp_path / "00_start.ipynb").exists()


@pytest.mark.parametrize("command", ["", "copy", "lecture 4", "talk paper", "page 4"])
def test_a_command_uses_the_course_that_it_is_run_in(command, tmp_path, monkeypatch, capsys):
    stub_servers_and_pages(monkeypatch)
    course.copy_course(tmp_path)
    lesson = tmp_path / "04_bipartite.ipynb"
    lesson.write_bytes(lesson.read_bytes() + b"\n")
    monkeypatch.chdir(tmp_path)
    assert cli.main(command.split()) == 0
    assert not (tmp_path / course.FOLDER).exists()
    printed = capsys.readouterr().out
    assert "fresh" not in printed and "delete" not in printed


@pytest.mark.parametrize("command", ["", "lecture 4", "talk paper --force", "page 4"])
@pytest.mark.parametrize("folder", [None, "mistyped"])
def test_a_fresh_copy_is_announced_once(command, folder, tmp_path, monkeypatch, capsys):
    stub_servers_and_pages(monkeypatch)
    monkeypatch.chdir(tmp_path)
    (tmp_path / "04_bipartite.ipynb").touch()  # one lesson alone is no course
    arguments = command.split() + (["--dir", folder] if folder else [])
    assert cli.main(arguments) == cli.main(arguments) == 0
    notice = f"Made a fresh copy of the course in {tmp_path / (folder or course.FOLDER)}."
    assert capsys.readouterr().out.count(notice) == 1


def test_a_course_inside_another_is_still_the_one_that_is_used(tmp_path, monkeypatch):
    course.copy_course(tmp_path)
    course.copy_course(tmp_path / course.FOLDER)
    monkeypatch.chdir(tmp_path)
    assert course.default_folder().resolve() == tmp_path / course.FOLDER


def stub_servers_and_pages(monkeypatch):
    monkeypatch.setattr(launching, "serve", lambda command: 0)
    monkeypatch.setattr(launching, "present", lambda notebook, extra: None)
    monkeypatch.setattr(lesson_pages, "write_pages", lambda notebooks, *options: notebooks)


def test_a_folder_that_cannot_be_made_is_one_line(tmp_path, capsys):
    (tmp_path / "file").touch()
    assert cli.main(["--dir", str(tmp_path / "file")]) == 1
    assert capsys.readouterr().err.count("\n") == 1


def test_an_older_edition_is_kept_and_the_newer_one_is_announced(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert cli.main(["copy"]) == 0
    older, edited, *_ = sorted((tmp_path / "mtrlab-course").iterdir())
    older.write_text('{"metadata": {}, "cells": ["my notes"]}')
    edited.write_bytes(edited.read_bytes() + b"\n")
    capsys.readouterr()
    assert cli.main(["copy"]) == 0
    newer, how, copied, _ = capsys.readouterr().out.splitlines()
    assert "newer edition" in newer and older.name in newer and edited.name not in newer
    assert copied == "Copied 0 notebooks, and replaced none."
    assert cli.main(["copy", *how.split("mtrlab ")[1].split()]) == 0
    assert "my notes" in older.read_text()
    assert not course.is_outdated(tmp_path / "mtrlab-course-2" / older.name)


@pytest.mark.parametrize("command", ["", "lecture"])
def test_help_survives_a_pipe_in_another_encoding(command):
    arguments = [sys.executable, "-m", "mtrlab", *command.split(), "--help"]
    output = subprocess.check_output(arguments, env=os.environ | {"PYTHONIOENCODING": "cp1250"})
    assert b"Voil" in output
