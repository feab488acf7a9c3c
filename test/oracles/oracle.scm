;; Answers one request a line with Guile's (rnrs bytevectors). Bytes are hex after an x; texts are code points.
(use-modules (rnrs bytevectors) (ice-9 format))

(define (unhex symbol)
  (let ((digits (substring (symbol->string symbol) 1)))
    (u8-list->bytevector
     (map (lambda (i) (string->number (substring digits (* 2 i) (+ 2 (* 2 i))) 16))
          (iota (/ (string-length digits) 2))))))

(define (hex bytes) (format #f "x~{~2,'0x~}" (bytevector->u8-list bytes)))
(define (joined numbers) (string-join (map number->string numbers) ","))
(define (codes->string codes) (list->string (map integer->char codes)))
(define (string->codes string) (joined (map char->integer (string->list string))))

(define (set-into length set!)
  (let ((bytes (make-bytevector length 0)))
    (set! bytes)
    (hex bytes)))

(define (answer operation . args)
  (apply
   (case operation
     ((uint-ref) (lambda (b at order size) (bytevector-uint-ref (unhex b) at order size)))
     ((sint-ref) (lambda (b at order size) (bytevector-sint-ref (unhex b) at order size)))
     ((uint-set) (lambda (n order size) (set-into size (lambda (b) (bytevector-uint-set! b 0 n order size)))))
     ((sint-set) (lambda (n order size) (set-into size (lambda (b) (bytevector-sint-set! b 0 n order size)))))
     ((uint-list) (lambda (b order size) (joined (bytevector->uint-list (unhex b) order size))))
     ((sint-list) (lambda (b order size) (joined (bytevector->sint-list (unhex b) order size))))
     ((single-set) (lambda (b order)
                     (let ((x (bytevector-ieee-double-ref (unhex b) 0 'big)))
                       (set-into 4 (lambda (out) (bytevector-ieee-single-set! out 0 x order))))))
     ((make) (lambda (length fill) (hex (make-bytevector length fill))))
     ((copy) (lambda (b from to count)
               (let ((bytes (unhex b)))
                 (bytevector-copy! bytes from bytes to count)
                 (hex bytes))))
     ((to-utf8) (lambda (_ . codes) (hex (string->utf8 (codes->string codes)))))
     ((to-utf16) (lambda (order . codes) (hex (string->utf16 (codes->string codes) order))))
     ((to-utf32) (lambda (order . codes) (hex (string->utf32 (codes->string codes) order))))
     ((from-utf8) (lambda (b _) (string->codes (utf8->string (unhex b)))))
     ((from-utf16) (lambda (b order) (string->codes (utf16->string (unhex b) order))))
     ((from-utf32) (lambda (b order) (string->codes (utf32->string (unhex b) order)))))
   args))

(let loop ((request (read)))
  (unless (eof-object? request)
    (display (catch #t (lambda () (apply answer request)) (lambda _ "error")))
    (newline)
    (loop (read))))
