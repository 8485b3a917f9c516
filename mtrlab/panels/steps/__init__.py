"""The course's steps, a lesson to a file. Each is a `StepView`, which `Step` finds by its title."""
