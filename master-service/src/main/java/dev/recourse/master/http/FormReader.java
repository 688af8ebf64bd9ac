package dev.recourse.master.http;

import dev.recourse.master.jobs.Submission;
import java.util.List;
import java.util.Map;

/** Makes a job of uploaded files and of options as the command line has them. */
public interface FormReader {
  /**
   * Reads a form. A file name in an option stands for an uploaded file, and for nothing else.
   *
   * @param files by name, in the order of the request
   * @throws BadInput if the form is at fault
   */
  Submission read(Map<String, byte[]> files, Map<String, List<String>> fields);
}
