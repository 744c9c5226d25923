;;; roampress.el --- See and choose what your notes publish  -*- lexical-binding: t; -*-

;; Author: The roampress contributors
;; Version: 0.1.0
;; Package-Requires: ((emacs "28.1"))
;; Keywords: outlines, hypermedia, tools
;; SPDX-License-Identifier: MIT

;; This file is not part of GNU Emacs.

;;; Commentary:

;; The command roampress publishes the tagged part of a private folder
;; of Org and Markdown notes.  In a note's buffer, `roampress-mode' says
;; whether the note is public, dims the text that stays at home, and
;; shows the command's warnings through Flymake.
;;
;;   (add-hook 'org-mode-hook #'roampress-mode-maybe)
;;
;; `roampress-command-map' has the commands that publish, withdraw,
;; preview and deploy.  Bind it to a prefix key of your choice.
;;
;; This package knows no rule about what is private.  It shows what the
;; command answers, and says so when it has no current answer.

;;; Code:

(require 'browse-url)
(require 'cl-lib)
(require 'comint)
(require 'flymake)
(require 'json)
(require 'let-alist)
(require 'org)
(require 'org-element)
(require 'seq)
(require 'subr-x)
(require 'tabulated-list)

;;;; Options

(defgroup roampress nil
  "See and choose what your notes publish."
  :group 'text
  :prefix "roampress-")

(defcustom roampress-command '("roampress")
  "The program to run, followed by arguments that it always gets."
  :type '(repeat string)
  :risky t)

(defcustom roampress-site nil
  "The site's folder, or nil for the nearest one with a publish.toml.
Set this if your notes do not lie inside the site's folder."
  :type '(choice (const :tag "Above the note" nil) directory)
  :risky t)

(defcustom roampress-trusted-sites nil
  "The folders of the sites whose plugins may run without a question."
  :type '(repeat directory)
  :risky t)

(defcustom roampress-idle-delay 0.7
  "Seconds of rest before unsaved text is checked, or nil to wait for a save."
  :type '(choice number (const :tag "Only on saving" nil)))

(defface roampress-hidden '((t :inherit shadow))
  "Face for text that is on no page.")

(defface roampress-public '((t :inherit warning))
  "Face for the mode line of a note that is public.")

;;;; Running the command

(defun roampress--configured-site ()
  "Return the folder of this buffer's site, if one is set or can be found."
  (or roampress-site
      (and (not (file-remote-p default-directory))
           (locate-dominating-file default-directory "publish.toml"))))

(defun roampress--site ()
  "Return the folder in which to run the command for this buffer."
  (file-name-as-directory
   (expand-file-name
    (or (roampress--configured-site)
        ;; The flags in `roampress-command' may stand for a publish.toml.
        (and (not (file-remote-p default-directory))
             (locate-dominating-file default-directory "notes"))
        default-directory))))

(defvar roampress--trusted-for-now nil
  "The sites whose plugins the user has allowed since Emacs started.")

(defun roampress--trusted-p (site)
  "Return non-nil if the plugins of the folder SITE may run."
  (seq-some (lambda (trusted) (file-equal-p trusted site))
            (append roampress-trusted-sites roampress--trusted-for-now)))

(defun roampress--command-line (arguments)
  "Return the command with ARGUMENTS, or signal that it is missing."
  (let ((program (executable-find (car roampress-command))))
    (unless program
      (signal 'file-missing
              (list (format "Cannot find %s; set `roampress-command'"
                            (car roampress-command)))))
    (append (list program) (cdr roampress-command) arguments)))

(defun roampress--read-report (output errors)
  "Return the report in the buffer OUTPUT.
If there is none, make one whose `failure' is the text of the buffer ERRORS."
  (let ((report (with-current-buffer output
                  (goto-char (point-min))
                  (let ((json-array-type 'list)
                        (json-object-type 'alist)
                        (json-key-type 'symbol)
                        (json-false nil)
                        (json-null nil))
                    (ignore-errors (json-read))))))
    (cond
     ((not (and (consp report) (assq 'diagnostics report)))
      (let ((said (string-trim (with-current-buffer errors (buffer-string)))))
        `((failure . ,(if (string-empty-p said) "The command gave no answer" said)))))
     ((alist-get 'site report) report)
     (t `((failure . ,(or (alist-get 'message (car (last (alist-get 'diagnostics report))))
                          "This roampress is too old for the Emacs package")))))))

(defun roampress--check (arguments input callback)
  "Run the check command with ARGUMENTS, and do not wait for it.
INPUT, if not nil, is its standard input.  CALLBACK gets the report,
in the buffer that is current now, unless the process is deleted first.
A report has a `failure' if there is no answer.  Return the process."
  (let ((origin (current-buffer))
        (output (generate-new-buffer " *roampress output*"))
        (errors (generate-new-buffer " *roampress errors*"))
        (site (roampress--site))
        process pipe)
    (cl-flet ((finish (report)
                (when pipe (delete-process pipe))
                (kill-buffer output)
                (kill-buffer errors)
                (when (and report (buffer-live-p origin))
                  (with-current-buffer origin (funcall callback report)))))
      (condition-case problem
          (let ((default-directory site))
            (when (file-remote-p site)
              (error "Notes on another machine cannot be checked"))
            (setq pipe (make-pipe-process :name "roampress errors" :buffer errors
                                          :noquery t :sentinel #'ignore))
            (setq process
                  (make-process
                   :name "roampress" :buffer output :stderr pipe :noquery t
                   :connection-type 'pipe :coding 'utf-8-unix
                   :command (roampress--command-line
                             `("check" "--json"
                               ,(if (roampress--trusted-p site) "--plugins" "--no-plugins")
                               ,@arguments))
                   :sentinel
                   (lambda (ended _event)
                     (when (and (not (process-live-p ended)) (buffer-live-p output))
                       (accept-process-output pipe 0 nil t)
                       (finish (unless (process-get ended 'abandoned)
                                 (roampress--read-report output errors))))))))
        (error (finish `((failure . ,(error-message-string problem))
                         (missing . ,(eq (car problem) 'file-missing)))))))
    (when process
      ;; A command that has ended already is the sentinel's to report.
      (ignore-errors
        (when input (process-send-string process input))
        (process-send-eof process)))
    process))

(defun roampress--file ()
  "Return the name of this buffer's file, which must exist."
  (unless (and buffer-file-name (file-exists-p buffer-file-name))
    (user-error "Save this note to a file first"))
  (file-name-unquote buffer-file-name))

(defun roampress--text ()
  "Return all the text of this buffer."
  (save-restriction
    (widen)
    (buffer-substring-no-properties (point-min) (point-max))))

(defun roampress--then (arguments input callback)
  "Check with ARGUMENTS and INPUT for a command that the user gave.
CALLBACK gets the report, unless it is a failure, which is shown instead."
  (roampress--check
   arguments input
   (lambda (report)
     (condition-case problem
         (if-let* ((failure (alist-get 'failure report)))
             (user-error "%s" failure)
           (with-local-quit (funcall callback report)))
       (error (message "roampress: %s" (error-message-string problem)))))))

(defun roampress--note (report)
  "Return the entry in REPORT for the note that was asked about."
  (car (alist-get 'notes report)))

;;;; Places

(defun roampress--line-starts ()
  "Return a vector of the positions at which the lines start.
The command takes a stray carriage return for the end of a line."
  (save-excursion
    (goto-char (point-min))
    (let ((starts (list (point))))
      (while (re-search-forward "\r\r?\n\\|[\r\n]" nil t)
        (push (point) starts))
      (vconcat (nreverse starts)))))

(defun roampress--position (starts line column)
  "Return the position of LINE and COLUMN.
STARTS is the value of `roampress--line-starts'."
  (if (> line (length starts))
      (point-max)
    (min (point-max) (+ (aref starts (1- line)) column -1))))

(defun roampress--hidden (note)
  "Return the hidden ranges of NOTE in this buffer, each as (BEG END WHY)."
  (org-with-wide-buffer
   (let ((starts (roampress--line-starts)))
     (mapcar (lambda (range)
               (let-alist range
                 (list (roampress--position starts .line .column)
                       (roampress--position starts .end_line (1+ .end_column))
                       .why)))
             (alist-get 'hidden note)))))

(defun roampress--public-at-p (note position)
  "Return non-nil if NOTE has the text at POSITION on a page.
If POSITION is nil, any text will do."
  (and (alist-get 'public note)
       (not (and position
                 (seq-some (pcase-lambda (`(,beg ,end ,_))
                             (and (<= beg position) (< position end)))
                           (roampress--hidden note))))))

(defun roampress--address (note)
  "Return the path of the page of NOTE that point is in or nearest to."
  (let-alist note
    (unless .urls
      (user-error "This note has no page: %s" .why))
    (let* ((here (line-number-at-pos nil t))
           (begun (seq-count (lambda (line) (<= line here)) .lines)))
      (nth (max 0 (1- begun)) .urls))))

;;;; Keeping the answer current

(defvar roampress-mode)

(defvar-local roampress--report nil "The last answer about this buffer.")
(defvar-local roampress--asked nil "The stamp of the last question.")
(defvar-local roampress--process nil "The process that is answering it.")
(defvar-local roampress--timer nil "The timer that will ask about unsaved text.")
(defvar-local roampress--report-fn nil "The function by which Flymake listens.")

(defconst roampress--pipe-size 60000
  "The most bytes that can be sent to a process without waiting for it.")

(defun roampress--stamp ()
  "Return the state of all that the answer about this buffer depends on."
  (let ((files (list buffer-file-name (expand-file-name "publish.toml" (roampress--site)))))
    (list (buffer-chars-modified-tick)
          (roampress--saved-p)
          files
          (mapcar (lambda (file) (file-attribute-modification-time (file-attributes file)))
                  files))))

(defun roampress--saved-p ()
  "Return non-nil if this buffer's text is that of its file."
  (and (not (buffer-modified-p))
       (file-exists-p buffer-file-name)
       (verify-visited-file-modtime)))

(defun roampress--current-p ()
  "Return non-nil if the last answer is about the buffer as it is."
  (and (not roampress--process)
       (equal roampress--asked (roampress--stamp))))

(defun roampress--follows-typing-p ()
  "Return non-nil if this buffer is checked before it is saved."
  (and roampress-idle-delay
       (< (position-bytes (1+ (buffer-size))) roampress--pipe-size)))

(defun roampress--stop ()
  "Give up the question that is being answered or about to be asked."
  (when roampress--timer
    (cancel-timer roampress--timer))
  (when roampress--process
    (process-put roampress--process 'abandoned t)
    (delete-process roampress--process)
    (setq roampress--asked nil))
  (setq roampress--timer nil
        roampress--process nil))

(defun roampress-refresh ()
  "Ask the command about this note again."
  (interactive)
  (unless roampress-mode
    (user-error "Turn on `roampress-mode' first"))
  (roampress--stop)
  (when (file-exists-p buffer-file-name)
    (let ((unsaved (unless (roampress--saved-p) (roampress--text))))
      (setq roampress--asked (roampress--stamp))
      (setq roampress--process
            (roampress--check `(,@(and unsaved '("--stdin")) "--" ,(roampress--file))
                              unsaved #'roampress--receive))))
  (force-mode-line-update))

(defun roampress--receive (report)
  "Show REPORT, unless the buffer has changed since it was asked for."
  (setq roampress--process nil
        roampress--report report)
  (if (not (roampress--current-p))
      (roampress--keep-up)
    (roampress--undim)
    (pcase-dolist (`(,beg ,end ,why) (roampress--hidden (roampress--note report)))
      (let ((overlay (make-overlay beg end nil t nil)))
        (overlay-put overlay 'roampress why)
        (overlay-put overlay 'face 'roampress-hidden)
        (overlay-put overlay 'evaporate t)
        (overlay-put overlay 'help-echo (concat "Hidden: " why))))
    (roampress--tell-flymake))
  (force-mode-line-update))

(defun roampress--keep-up ()
  "Ask again if the last question is out of date: at once, or after a rest."
  (cond
   ((or (not buffer-file-name) (file-remote-p buffer-file-name)) (roampress-mode -1))
   ((equal roampress--asked (roampress--stamp)))
   ((roampress--saved-p) (roampress-refresh))
   ((and (roampress--follows-typing-p) (not roampress--timer))
    (setq roampress--timer
          (run-with-idle-timer roampress-idle-delay nil
                               #'roampress--refresh-buffer (current-buffer))))))

(defun roampress--refresh-buffer (buffer)
  "Ask about BUFFER, if it is still there."
  (when (buffer-live-p buffer)
    (with-current-buffer buffer (roampress-refresh))))

(defun roampress--after-any-save ()
  "Doubt every answer, since one file may hide the text of another."
  (let ((saved (current-buffer)))
    (dolist (buffer (buffer-list))
      (with-current-buffer buffer
        (when (and roampress-mode (or (eq buffer saved) (roampress--of-site-p saved)))
          (roampress--stop)
          (setq roampress--asked nil)
          (when (or (eq buffer saved) (get-buffer-window buffer t))
            (roampress--keep-up)))))))

(defun roampress--of-site-p (buffer)
  "Return non-nil if the file of BUFFER is part of this buffer's site."
  (let-alist roampress--report
    (when-let* ((file (buffer-local-value 'buffer-file-truename buffer)))
      (seq-some (lambda (folder)
                  (string-prefix-p (file-name-as-directory folder) (expand-file-name file)))
                (delq nil (list .site.folder .site.notes))))))

(defun roampress--undim (&optional beg end)
  "Remove the overlays that touch BEG to END, or all of them."
  (org-with-wide-buffer
   (dolist (overlay (overlays-in (or beg (point-min)) (or end (point-max))))
     (when (overlay-get overlay 'roampress)
       (delete-overlay overlay)))))

(defun roampress--after-change (beg end _length)
  "Stop calling text hidden that the change from BEG to END may have shown.
Where the next answer is only a moment away, the other ranges wait for it."
  (if (roampress--follows-typing-p)
      (roampress--undim (max 1 (1- beg)) (1+ end))
    (roampress--undim)))

;;;; Showing the answer

(defun roampress--state ()
  "Return this buffer's state as (WORD FACE EXPLANATION)."
  (let-alist roampress--report
    (cond
     ((not (and buffer-file-name (roampress--saved-p)))
      '("changed" nil "The buffer differs from its file, and the file is what counts"))
     (roampress--process '("checking" nil "The command is running"))
     ((not (roampress--current-p)) '("changed" nil "Something has changed since the last answer"))
     (.failure (list (if .missing "missing" "failed") 'error .failure))
     (t (let-alist (roampress--note roampress--report)
          (cond (.draft (list "draft" nil .why))
                (.partial (list "public in part" 'roampress-public .why))
                (.public (list "public" 'roampress-public .why))
                (t (list "private" nil .why))))))))

(defun roampress--lighter ()
  "Return the mode line's text for this buffer."
  (pcase-let ((`(,word ,face ,explanation) (roampress--state)))
    (concat " RP:" (propertize word 'face face 'help-echo explanation))))

(defun roampress--why-hidden ()
  "Return the reason for which the text at point is hidden, if it is."
  (when-let* ((why (get-char-property (point) 'roampress)))
    (concat "Hidden: " why)))

(defun roampress--eldoc (&rest _)
  "Tell ElDoc why the text at point is hidden."
  (roampress--why-hidden))

(defun roampress-explain ()
  "Say why the text at point is hidden, or else why the note is as it is."
  (interactive)
  (pcase-let ((`(,word ,_ ,explanation) (roampress--state)))
    (message "%s" (or (roampress--why-hidden)
                      (format "%s: %s" (capitalize word) explanation)))))

(defun roampress--diagnostic (problem site starts)
  "Return PROBLEM of the folder SITE for Flymake.
STARTS is the value of `roampress--line-starts'.
A problem that stands in another file is shown on the first line."
  (let-alist problem
    (let* ((own (and .file (file-equal-p (expand-file-name .file site) buffer-file-name)))
           (beg (if own (roampress--position starts .line .column) (point-min)))
           (end (save-excursion (goto-char beg) (line-end-position))))
      (flymake-make-diagnostic
       (current-buffer) beg (min (point-max) (max end (1+ beg)))
       (cond ((equal .severity "error") :error)
             ((member .code '("private-link" "plugins")) :note)
             (t :warning))
       (if (or own (not .file)) .message (format "%s:%d: %s" .file .line .message))))))

(defun roampress--tell-flymake ()
  "Give Flymake the problems in the last answer."
  (when (and flymake-mode roampress--report-fn)
    (org-with-wide-buffer
     (let ((site (file-truename (roampress--site)))
           (starts (roampress--line-starts)))
       (funcall roampress--report-fn
                (mapcar (lambda (problem) (roampress--diagnostic problem site starts))
                        (alist-get 'diagnostics roampress--report))
                :region (cons (point-min) (point-max)))))))

(defun roampress-flymake (report-fn &rest _)
  "Pass the command's warnings to REPORT-FN, as a Flymake backend."
  (setq roampress--report-fn report-fn)
  (when (roampress--current-p)
    (roampress--tell-flymake)))

;;;; Editing tags

(defun roampress--org-p ()
  "Return non-nil if this buffer's file is in Org."
  (string-suffix-p ".org" buffer-file-name t))

(defun roampress--changed (tags add remove)
  "Return TAGS with those in ADD, and without those in REMOVE."
  (seq-difference (seq-uniq (append tags add)) remove))

(defun roampress--denote-parts (file)
  "Return the name of FILE as (BEFORE KEYWORDS AFTER), if it is Denote's."
  (let ((name (file-name-nondirectory file))
        (case-fold-search nil))
    (when (string-match-p "\\(?:\\`\\|@@\\)[0-9]\\{8\\}T[0-9]\\{6\\}\\(?:==\\|--\\|__\\|\\.\\)" name)
      (if (string-match "__\\(.*?\\)\\(?:==\\|--\\|@@\\|\\.\\)" name)
          (let ((before (substring name 0 (match-beginning 0)))
                (after (substring name (match-end 1))))
            (list before (split-string (match-string 1 name) "_" t) after))
        (list (file-name-sans-extension name) nil (file-name-extension name t))))))

(defun roampress--denote-name (file add remove)
  "Return what FILE is called with the keywords ADD and without REMOVE."
  (pcase (roampress--denote-parts file)
    (`(,before ,keywords ,after)
     (let* ((bare (lambda (tag) (replace-regexp-in-string "[^[:alnum:]]" "" tag)))
            (new (roampress--changed keywords (mapcar bare add) (mapcar bare remove))))
       (if (equal new keywords)
           file
         (concat (file-name-directory file) before
                 (and new "__") (string-join (sort new #'string<) "_") after))))
    (_ file)))

(defun roampress--org-header ()
  "Return the elements above the first heading."
  (save-restriction
    (goto-char (point-min))
    (narrow-to-region (point) (if (re-search-forward org-outline-regexp-bol nil t)
                                  (match-beginning 0)
                                (point-max)))
    (org-element-contents (car (org-element-contents (org-element-parse-buffer 'element))))))

(defun roampress--retag-org-file (add remove implied)
  "Put the tags ADD in the file's tags, and take out those in REMOVE.
A new line of tags also gets IMPLIED, which it would otherwise override."
  (let* ((header (roampress--org-header))
         (lines (seq-filter (lambda (element)
                              (equal (org-element-property :key element) "FILETAGS"))
                            header)))
    (dolist (line (reverse lines))
      (let* ((old (split-string (org-element-property :value line) "[: \t]+" t))
             (new (roampress--changed old (and (eq line (car lines)) add) remove)))
        (goto-char (org-element-property :post-affiliated line))
        (when (and (not (equal old new)) (re-search-forward ":\\([ \t]*\\).*" nil t))
          (let ((gap (if (string-empty-p (match-string 1)) " " (match-string 1))))
            (replace-match (concat ":" (and new gap) (org-make-tag-string new)) t t)))))
    (when (and add (not lines))
      (let ((opening (seq-take-while
                      (lambda (element)
                        (memq (org-element-type element) '(comment property-drawer keyword)))
                      header)))
        (goto-char (if opening (org-element-property :end (car (last opening))) (point-min)))
        (skip-chars-backward " \t\n")
        (unless (bobp) (forward-line))
        (unless (bolp) (insert "\n"))
        (insert "#+filetags: " (org-make-tag-string (roampress--changed implied add remove)) "\n")))))

(defun roampress--front-matter ()
  "Return the front matter as (BEG END TOML), and make it if there is none."
  (goto-char (point-min))
  (unless (looking-at "[ \t\n]*\\(?:---+\\|\\(\\+\\+\\+\\)\\)[ \t]*\\(?:ya?ml\\|\\(toml\\)\\)?[ \t]*\n")
    (save-excursion (insert "---\n---\n"))
    (looking-at "---\n"))
  (let ((toml (or (match-beginning 1) (match-beginning 2))))
    (goto-char (match-end 0))
    (let ((beg (point)))
      (unless (re-search-forward "^\\(?:---+\\|\\.\\.\\.\\|\\+\\+\\+\\)[ \t]*$" nil t)
        (user-error "This note's front matter is never closed"))
      (list beg (match-beginning 0) toml))))

(defun roampress--remove-listed (tag)
  "Remove TAG from the value to which the buffer is narrowed."
  (let* ((case-fold-search nil)
         (bare (concat "#?" (regexp-quote tag)))
         (item (format "\\(?:\"%s\"\\|'%s'\\|%s\\)" bare bare bare)))
    (goto-char (point-min))
    (while (re-search-forward (concat "\n[ \t]*-[ \t]+" item "[ \t]*\\(?: #.*\\)?$") nil t)
      (replace-match ""))
    (goto-char (point-min))
    (while (re-search-forward
            (concat "\\(?:^\\|[[, \t\"']\\)\\(" item "\\)\\(?:$\\|[], \t\"']\\)") nil t)
      (goto-char (match-beginning 1))
      (delete-region (point) (match-end 1))
      ;; One separator goes with it: the next, or else the one before.
      (if (looking-at "[ \t]*,[ \t]*\\|[ \t]+")
          (replace-match "")
        (delete-region (point) (progn (skip-chars-backward ", \t") (point)))))))

(defun roampress--add-listed (tag toml)
  "Add TAG to the value to which the buffer is narrowed.
TOML is non-nil if the front matter is not YAML."
  (roampress--remove-listed tag)
  (goto-char (point-min))
  (let ((item (if (or toml
                      (string-match-p "\"" (buffer-string))
                      (not (string-match-p "\\`[[:alpha:]][[:alnum:]_/-]*\\'" tag)))
                  (json-encode-string tag)
                tag)))
    (cond
     ((looking-at "[ \t\n]*\\[\\([ \t\n]*]\\)?")
      (let ((empty (match-beginning 1)))
        (search-forward "[")
        (insert item (cond (empty "") ((eolp) ",") (t ", ")))))
     ((re-search-forward "^[ \t]*-[ \t]+" nil t)
      (insert item "\n" (match-string 0)))
     ((looking-at "[ \t]*\\(?: #.*\\)?$") (insert " [" item "]"))
     ((looking-at "[ \t]*\\([^ \t\n,]+\\)[ \t]*$")
      (replace-match (concat "[" item ", " (match-string 1) "]") t t nil 1))
     (t (skip-chars-forward " \t\"'")
        (insert tag (if (looking-at-p ".*,") ", " " "))))))

(defun roampress--retag-markdown (add remove implied)
  "Put the tags ADD in the front matter, and take out those in REMOVE.
A new list of tags also gets IMPLIED, which it would otherwise override."
  (goto-char (point-min))
  (when (or add (looking-at-p "[ \t\n]*\\(?:---\\|\\+\\+\\+\\)"))
    (pcase-let ((`(,beg ,end ,toml) (roampress--front-matter))
                (case-fold-search t))
      (save-restriction
        (narrow-to-region beg end)
        (goto-char beg)
        ;; In TOML, the keys below a table's name are that table's.
        (when (and toml (re-search-forward "^\\[" nil t))
          (narrow-to-region beg (match-beginning 0))
          (goto-char beg))
        (when (or (re-search-forward "^[\"']?tags?[\"']?[ \t]*[:=]" nil t)
                  (when add
                    (goto-char (point-max))
                    (insert (if toml "tags =\n" "tags:\n"))
                    (backward-char)
                    t))
          (narrow-to-region (point) (if (re-search-forward "\n[^] \t\n#-]" nil t)
                                        (match-beginning 0)
                                      (point-max)))
          (when (string-match-p "\\`[][ \t\n]*\\'" (buffer-string))
            (setq add (and add (roampress--changed implied add remove))))
          (mapc #'roampress--remove-listed remove)
          (dolist (tag (reverse add))
            (roampress--add-listed tag toml)))))))

(defun roampress--retag (heading add remove)
  "Add the tags ADD and remove those in REMOVE.
They are the tags of the heading at the position HEADING, or else the file's."
  (org-with-wide-buffer
   (let ((implied (cadr (roampress--denote-parts buffer-file-name))))
     (cond
      (heading (goto-char heading)
               (org-set-tags (roampress--changed (org-get-tags nil t) add remove)))
      ((roampress--org-p) (roampress--retag-org-file add remove implied))
      (t (roampress--retag-markdown add remove implied))))))

(defun roampress--retagged (heading add remove)
  "Return the text as `roampress--retag' would leave it.
HEADING, ADD and REMOVE are as for that function."
  (let ((text (roampress--text))
        (file buffer-file-name)
        (org (roampress--org-p)))
    (with-temp-buffer
      (when org (delay-mode-hooks (org-mode)))
      (insert text)
      (let ((buffer-file-name file)
            (create-lockfiles nil))
        (with-silent-modifications (roampress--retag heading add remove)))
      (roampress--text))))

(defun roampress--retag-and-save (heading add remove)
  "Edit tags as `roampress--retag' does, save, and rename as Denote would.
HEADING, ADD and REMOVE are as for that function."
  (let ((name (if heading buffer-file-name (roampress--denote-name buffer-file-name add remove))))
    (unless (or (equal name buffer-file-name) (not (file-exists-p name)))
      (user-error "Cannot rename this note, since %s exists" name))
    (atomic-change-group (roampress--retag heading add remove))
    (save-buffer)
    (unless (equal name buffer-file-name)
      (rename-file buffer-file-name name)
      (let ((change-major-mode-with-file-name nil))
        (set-visited-file-name name t t))
      (when roampress-mode (roampress-refresh)))))

(defun roampress--heading ()
  "Return the position of the Org heading that point is under."
  (unless (derived-mode-p 'org-mode)
    (user-error "Only Org notes have subtrees to publish"))
  (org-with-wide-buffer (org-back-to-heading t) (point)))

;;;; Publishing and withdrawing

(defvar-local roampress--agree nil
  "The function that makes the change under review.")

(defvar roampress-review-mode-map
  (let ((map (make-sparse-keymap)))
    (define-key map (kbd "C-c C-c") #'roampress-review-accept)
    (define-key map (kbd "C-c C-k") #'quit-window)
    map)
  "Keymap for `roampress-review-mode'.")

(define-derived-mode roampress-review-mode special-mode "Roampress Review"
  "Major mode for reading what a note would publish."
  :interactive nil
  (visual-line-mode))

(defun roampress-review-accept ()
  "Make the change that is under review in this buffer."
  (interactive nil roampress-review-mode)
  (funcall roampress--agree)
  (quit-window t))

(defun roampress--review (report summary agree)
  "Show the text in REPORT below SUMMARY, and call AGREE if the user accepts."
  (with-current-buffer (get-buffer-create "*roampress review*")
    (roampress-review-mode)
    (setq roampress--agree agree
          header-line-format
          (substitute-command-keys
           "This would be public.  \\[roampress-review-accept] publishes it, \\[quit-window] does not."))
    (let ((inhibit-read-only t))
      (erase-buffer)
      (insert (propertize summary 'face 'bold) "\n")
      (let-alist (roampress--note report)
        (dolist (url .urls) (insert "Address: " url "\n"))
        (dolist (problem (alist-get 'diagnostics report))
          (insert (propertize (alist-get 'message problem) 'face 'warning) "\n"))
        (insert "\n" .text "\n")))
    (goto-char (point-min))
    (pop-to-buffer (current-buffer))))

(defun roampress--propose (heading add)
  "Show what the tags ADD would publish of HEADING, or else of the file."
  (let* ((buffer (current-buffer))
         (tick (buffer-chars-modified-tick))
         (remove '("draft"))
         (text (roampress--retagged heading add remove))
         (named-draft (and (not heading)
                           (member "draft" (cadr (roampress--denote-parts buffer-file-name))))))
    (roampress--then
     ;; The file keeps its name until the user has agreed.
     `("--stdin" ,@(and named-draft '("--drafts")) "--" ,(roampress--file))
     text
     (lambda (report)
       (let ((note (roampress--note report)))
         (unless (alist-get 'public note)
           (user-error "The tag would not publish this: %s" (alist-get 'why note)))
         (when heading
           (with-temp-buffer
             (insert text)
             (unless (roampress--public-at-p note heading)
               (user-error "The tag would not publish this subtree, which something else hides")))))
       (roampress--review
        report
        (format "%s: %stake off any tag draft, and save"
                (file-name-nondirectory buffer-file-name)
                (if add (format "add the tag %s, " (car add)) ""))
        (lambda ()
          (unless (and (buffer-live-p buffer) (eql tick (buffer-chars-modified-tick buffer)))
            (user-error "The note has changed since this review; ask for another"))
          (with-current-buffer buffer
            (roampress--retag-and-save heading add remove))
          (message "It will be public with the next deploy")))))))

(defun roampress--publish (heading)
  "Offer to publish the subtree at the position HEADING, or else the file."
  (let ((marker (and heading (copy-marker heading))))
    (roampress--then
     (list "--" (roampress--file)) nil
     (lambda (report)
       (let-alist report
         (roampress--propose (and marker (marker-position marker)) (seq-take .site.tags 1)))))))

;;;###autoload
(defun roampress-publish ()
  "Show what this note would publish, and offer to give it the tag."
  (interactive)
  (roampress--publish nil))

;;;###autoload
(defun roampress-publish-subtree ()
  "Show what this Org subtree would publish, and offer to give it the tag."
  (interactive)
  (roampress--publish (roampress--heading)))

(defun roampress--withdraw (heading steps)
  "Edit tags until HEADING, or else the file, is found to be private.
HEADING is a marker.  STEPS lists the edits that are left to try."
  (let ((tick (buffer-chars-modified-tick)))
    (roampress--then
     (list "--stdin" "--" (roampress--file)) (roampress--text)
     (lambda (report)
       (let ((position (and heading (marker-position heading))))
         (cond
          ((not (eql tick (buffer-chars-modified-tick)))
           (roampress--withdraw heading steps))
          ((eq (car steps) 'untag)
           (roampress--retag-and-save position nil (let-alist report .site.tags))
           (roampress--withdraw heading (cdr steps)))
          ((not (roampress--public-at-p (roampress--note report) position))
           (message "Withdrawn%s.  It leaves the site with the next deploy"
                    (if steps "" " with the tag noexport")))
          (steps
           (roampress--retag-and-save position '("noexport") nil)
           (roampress--withdraw heading nil))
          (t (user-error "This is still public: %s" (alist-get 'why (roampress--note report))))))))))

;;;###autoload
(defun roampress-withdraw ()
  "Take the publishing tag off this note, and save it.
If it is public even so, give it the tag noexport."
  (interactive)
  (roampress--withdraw nil '(untag hide)))

;;;###autoload
(defun roampress-withdraw-subtree ()
  "Take the publishing tag off this Org subtree, and save the note.
If it is public even so, give it the tag noexport."
  (interactive)
  (roampress--withdraw (copy-marker (roampress--heading)) '(untag hide)))

;;;; Wanted notes

(defvar roampress-wanted-mode-map
  (let ((map (make-sparse-keymap)))
    (define-key map (kbd "RET") #'roampress-wanted-visit)
    (define-key map (kbd "p") #'roampress-wanted-publish)
    (define-key map (kbd "g") #'roampress-wanted)
    map)
  "Keymap for `roampress-wanted-mode'.")

(define-derived-mode roampress-wanted-mode tabulated-list-mode "Roampress Wanted"
  "Major mode for the list of private notes that public ones link to."
  :interactive nil
  (setq tabulated-list-format [("Links" 6 nil :right-align t) ("Title" 40 t) ("File" 0 t)])
  (tabulated-list-init-header))

;;;###autoload
(defun roampress-wanted ()
  "List the private notes that public ones link to, most linked first."
  (interactive)
  (message "Checking the site...")
  (let ((site (roampress--site)))
    (roampress--then
     nil nil
     (lambda (report)
       (with-current-buffer (get-buffer-create "*roampress wanted*")
         (roampress-wanted-mode)
         (setq default-directory site)
         (setq-local roampress-site site)
         (setq tabulated-list-entries
               (mapcar (lambda (note)
                         (let-alist note
                           (list (concat (alist-get 'notes (alist-get 'site report)) "/" .source)
                                 (vector (number-to-string .links) .title .source))))
                       (alist-get 'wanted report)))
         (tabulated-list-print t)
         (pop-to-buffer (current-buffer))
         (message "%s" (if tabulated-list-entries
                           (substitute-command-keys
                            "\\[roampress-wanted-visit] visits a note, \\[roampress-wanted-publish] publishes it")
                         "No public note links to a private one")))))))

(defun roampress--wanted-buffer ()
  "Return a buffer that visits the wanted note at point."
  (let ((site roampress-site)
        (file (or (tabulated-list-get-id) (user-error "There is no note on this line"))))
    (with-current-buffer (find-file-noselect file)
      (unless (file-equal-p (roampress--site) site)
        (setq-local roampress-site site))
      (current-buffer))))

(defun roampress-wanted-visit ()
  "Visit the wanted note at point."
  (interactive nil roampress-wanted-mode)
  (pop-to-buffer (roampress--wanted-buffer)))

(defun roampress-wanted-publish ()
  "Show what the wanted note at point would publish, and offer to publish it."
  (interactive nil roampress-wanted-mode)
  (with-current-buffer (roampress--wanted-buffer)
    (roampress-publish)))

;;;; Previewing and deploying

(defun roampress--allow-plugins (report)
  "Get the user's consent to the plugins named in REPORT, or signal an error."
  (let ((site (roampress--site))
        (plugins (let-alist report .site.plugins)))
    (when (and plugins (not (roampress--trusted-p site)))
      (unless (yes-or-no-p (format "This runs the site's plugins (%s).  Do you trust them? "
                                   (string-join plugins ", ")))
        (user-error "The site's plugins were not run"))
      (push site roampress--trusted-for-now))))

(defvar roampress--servers nil
  "An alist from the folders of sites to the processes that preview them.")

(defun roampress--server-filter (server text)
  "Log the TEXT of SERVER, and open the page that waits for it to listen."
  (when (buffer-live-p (process-buffer server))
    (with-current-buffer (process-buffer server)
      (save-excursion
        (goto-char (point-max))
        (insert text)
        (when (and (not (process-get server 'origin))
                   (re-search-backward "^Serving \\(http://[^/ ]+\\)[/ ]" nil t))
          (process-put server 'origin (match-string 1))
          (browse-url (concat (match-string 1) (process-get server 'path))))))))

(defun roampress--server-sentinel (server _event)
  "Show the log of SERVER if it has failed."
  (when (and (eq (process-status server) 'exit) (buffer-live-p (process-buffer server)))
    (display-buffer (process-buffer server))
    (message "roampress: The preview has stopped")))

(defun roampress--server ()
  "Return the process that previews this site, and start it if need be."
  (let* ((default-directory (roampress--site))
         (server (cdr (assoc default-directory roampress--servers))))
    (unless (process-live-p server)
      (message "Starting the preview...")
      (setq server (make-process
                    :name "roampress serve" :noquery t :connection-type 'pipe :coding 'utf-8
                    :command (roampress--command-line '("serve" "--drafts" "--port" "0"))
                    :buffer (generate-new-buffer "*roampress serve*")
                    :filter #'roampress--server-filter
                    :sentinel #'roampress--server-sentinel))
      (setf (alist-get default-directory roampress--servers nil nil #'equal) server))
    server))

;;;###autoload
(defun roampress-preview ()
  "Save this note and open it in the browser, starting the server if need be."
  (interactive)
  (when buffer-file-name (save-buffer))
  (roampress--then
   (list "--drafts" "--" (roampress--file)) nil
   (lambda (report)
     (let ((path (roampress--address (roampress--note report))))
       (roampress--allow-plugins report)
       (let ((server (roampress--server)))
         (process-put server 'path path)
         (when-let* ((origin (process-get server 'origin)))
           (browse-url (concat origin path))))))))

(defun roampress-stop-preview ()
  "Stop the servers that `roampress-preview' has started."
  (interactive)
  (while roampress--servers
    (let ((server (cdr (pop roampress--servers))))
      (delete-process server)
      (kill-buffer (process-buffer server)))))

;;;###autoload
(defun roampress-copy-address ()
  "Copy the address that this note, or the subtree at point, has on the site."
  (interactive)
  (roampress--then
   (list "--stdin" "--" (roampress--file)) (roampress--text)
   (lambda (report)
     (let ((address (concat (let-alist report .site.origin)
                            (roampress--address (roampress--note report)))))
       (kill-new address)
       (message "Copied %s" address)))))

;;;###autoload
(defun roampress-deploy ()
  "Deploy the site, in a buffer where you can answer the command's question."
  (interactive)
  (let ((name "*roampress deploy*"))
    (when (comint-check-proc name)
      (pop-to-buffer name)
      (user-error "A deploy is still running"))
    (save-some-buffers)
    (roampress--then
     (and buffer-file-name (list "--" (roampress--file))) nil
     (lambda (report)
       (roampress--allow-plugins report)
       (let ((site (roampress--site))
             (command (roampress--command-line '("deploy")))
             ;; The command asks its question only on a terminal.
             (process-connection-type t))
         (with-current-buffer (get-buffer-create name)
           (setq default-directory site)
           (let ((inhibit-read-only t)) (erase-buffer))
           (apply #'make-comint-in-buffer "roampress deploy" (current-buffer)
                  (car command) nil (cdr command))
           (pop-to-buffer (current-buffer))))))))

;;;; The mode

;;;###autoload (autoload 'roampress-command-map "roampress" nil t 'keymap)
(defvar roampress-command-map
  (let ((map (make-sparse-keymap)))
    (define-key map "p" #'roampress-publish)
    (define-key map "P" #'roampress-publish-subtree)
    (define-key map "w" #'roampress-withdraw)
    (define-key map "W" #'roampress-withdraw-subtree)
    (define-key map "l" #'roampress-wanted)
    (define-key map "v" #'roampress-preview)
    (define-key map "c" #'roampress-copy-address)
    (define-key map "d" #'roampress-deploy)
    (define-key map "e" #'roampress-explain)
    (define-key map "g" #'roampress-refresh)
    map)
  "Keymap of the commands, to be bound to a prefix key.")
(fset 'roampress-command-map roampress-command-map)

(defvar roampress--lazy nil
  "Non-nil if the first question is to wait until the user is in the buffer.")

(defun roampress--turn-off ()
  "Turn off `roampress-mode'."
  (roampress-mode -1))

(defconst roampress--hooks
  '((post-command-hook . roampress--keep-up)
    (after-revert-hook . roampress--keep-up)
    (after-change-functions . roampress--after-change)
    (change-major-mode-hook . roampress--turn-off)
    (kill-buffer-hook . roampress--stop)
    (eldoc-documentation-functions . roampress--eldoc)
    (flymake-diagnostic-functions . roampress-flymake))
  "The hooks of a buffer in `roampress-mode', each with its function.")

;;;###autoload
(define-minor-mode roampress-mode
  "Show whether this note is public, and dim the text that is not.
The mode does nothing in a buffer that visits no file on this machine."
  :lighter (:eval (roampress--lighter))
  (when (or (not buffer-file-name) (file-remote-p buffer-file-name))
    (setq roampress-mode nil))
  (pcase-dolist (`(,hook . ,function) roampress--hooks)
    (if roampress-mode
        (add-hook hook function nil t)
      (remove-hook hook function t)))
  (cond
   (roampress-mode
    (add-hook 'after-save-hook #'roampress--after-any-save)
    (eldoc-mode)
    (flymake-mode)
    (unless roampress--lazy (roampress-refresh)))
   (t
    (roampress--stop)
    (roampress--undim)
    (setq roampress--report nil)
    (roampress--tell-flymake)
    (setq roampress--asked nil
          roampress--report-fn nil))))

;;;###autoload
(defun roampress-mode-maybe ()
  "Turn on `roampress-mode' if this buffer's file has a site.
The command does not run until you are in the buffer, so the files
that an agenda or a database opens cost nothing."
  (when (and buffer-file-name (roampress--configured-site))
    (let ((roampress--lazy t))
      (roampress-mode))))

(provide 'roampress)

;;; roampress.el ends here
