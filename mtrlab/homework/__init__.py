"""Homework, from setting it to marking it. The student's panel is panels/homework.py.

assignment.py           what is set, and which problems a student's ID gives
hand_in.py, work.py     the file that holds a student's answers, and keeping it up to date
notebook.py             the lecturer's notebook
inbox.py, roster.py     the files that were handed in, and the list of the class
marking.py, reports.py  judging the answers, and writing the marks and the feedback
"""
