;;; emacs-export.el --- Export Org files as their author would  -*- lexical-binding: t -*-

;; Usage: emacs -Q --batch -l emacs-export.el FILE...
;; Writes FILE.html beside each FILE: the subtree tagged PYD if there is one, or else the whole file.

(require 'ox-html)

;; Stored results stay as they are.
(advice-add 'org-babel-execute-src-block :override #'ignore)

(setq org-export-allow-bind-keywords t
      org-export-with-toc nil
      org-html-htmlize-output-type nil
      org-html-head-include-default-style nil
      enable-local-variables :all
      gc-cons-threshold 100000000)

(dolist (file command-line-args-left)
  (let ((inhibit-message t))
    (with-current-buffer (find-file-noselect file)
      (let ((subtree (re-search-forward "^\\*+ .*:PYD:" nil t)))
        (write-region (org-export-as 'html subtree) nil (concat file ".html") nil 'quiet))
      (kill-buffer))))

(setq command-line-args-left nil)
