"""A homework whose answers are known by hand, and ways to hand it in."""

import csv
import io
import zipfile
from pathlib import Path

import docx
import openpyxl
import typst

# By the joints: the rafters carry 5P/6 in compression, the tie 2P/3 in tension, and each support P/2.
PROBLEM = """Roof truss
units: kN, m
P = 12 kN
H = 3 m
Joints:
A 0 0
B 4 H
C 8 0
Members:
AB, BC, AC
Supports:
A pin
C roller
Loads:
P down at B
Find:
force in AB
force in AC
reaction at C in y
"""
PRATT = """Nine bars, for the benchmark
units: kN, m
show: mm, MPa
L = 4 m
H = 3 m
P = 20 kN
Q = 5 kN
E = 200 GPa
A = 1200 mm2
Joints:
A 0 0
B L 0
C 2*L 0
D 3*L 0
E L H
F 2*L H
Members:
AB, BC, CD, AE, EF, FD, BE, CF, EC
Supports:
A pin
D roller
Loads:
P down at B
Q right at F
Find:
force in EC
force in BC
reactions
vertical deflection of B
Vary:
L from 3 m to 6 m step 0.5 m
H from 2 m to 4 m step 0.25 m
P one of 10 kN, 15 kN, 20 kN, 30 kN
Q from 3 kN to 9 kN step 1 kN
"""
RIGHT = "a) 10 kN (C)\nb) 8 kN (T)\nc) 6 kN up\n"
CANVAS = (
    "Student,ID,SIS User ID,Section,Homework 1 (501),Homework 2 (502)\n"
    "    Points Possible,,,,10.00,30.00\n"
    '"Student, One",101,s1,A,9.00,\n'
    '"Student, Two",102,s2,A,7.00,\n'
    '"Student, Three",103,s3,A,8.00,5.00\n'
)


def zipped(contents):
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in contents.items():
            archive.writestr(name, content)
    return output.getvalue()


def as_pdf(text):
    return typst.compile(f"```\n{text}```".encode())


def as_word(text):
    document = docx.Document()
    for line in text.splitlines():
        document.add_paragraph(line)
    output = io.BytesIO()
    document.save(output)
    return output.getvalue()


def as_workbook(text):
    book = openpyxl.Workbook()
    for line in text.splitlines():
        book.active.append(line.split())
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()


def as_text_box(text):
    return "<!DOCTYPE html><html><body>" + "".join(f"<p>{line}</p>" for line in text.splitlines())


def rows_of(path):
    return list(csv.DictReader(Path(path).read_text("utf-8-sig").splitlines()))
