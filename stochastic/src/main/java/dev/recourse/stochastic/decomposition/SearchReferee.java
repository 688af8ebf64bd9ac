package dev.recourse.stochastic.decomposition;

import dev.recourse.engine.tree.SearchProgress;

/**
 * Follows a search by its counted work, and may stop it. It is asked only between the search's
 * steps, so with one thread it sees the same in every run.
 */
public interface SearchReferee {
  /** Never looks. */
  SearchReferee NONE =
      new SearchReferee() {
        @Override
        public long nextReview() {
          return Long.MAX_VALUE;
        }

        @Override
        public void review(long work, SearchProgress own) {}
      };

  /** Returns the work from which it wants to be asked again. */
  long nextReview();

  /** Takes all the work of the solve so far, and what the running search has proven by itself. */
  void review(long work, SearchProgress own);
}
