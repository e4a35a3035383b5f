{ New lines copy the indentation and keyword case around them, and comments keep their places. }
program Example;

uses
  SysUtils, Rig;

procedure Tabs;
var
	Report: TRes;
begin
	Report := TRes.Create('report');
	if Flag(0) then
		Report.Work;
	Report.Free;
end;

PROCEDURE UpperCase;
VAR
  Report: TRes;
BEGIN
  Report := TRes.Create('report');
  Report.Work;
  Report.Free;
END;

Procedure Capitalised;
Var
  Report: TRes;
Begin
  Report := TRes.Create('report');
  Report.Work;
  Report.Free
End;

procedure Comments;
var
  Report: TRes;
begin
  // Before the creation.
  Report := TRes.Create('report'); // On the creation.
  { A comment
    of two lines. }
  Report.Work; // On the work.
  // Before the Free.
  Report.Free; // On the Free.
  // After the Free.
end;

procedure CreationOnTwoLines;
var
  Report: TRes;
begin
  Report := TRes.Create('annual ' +
                        'report');
  Step('first ' +
       'page');
  Report.Free();
end;

procedure OneLine;
var
  Report: TRes;
begin
  Report := TRes.Create('report'); Report.Work; Report.Free;
end;

begin
  Run('Tabs', Tabs);
  Run('UpperCase', UpperCase);
  Run('Capitalised', Capitalised);
  Run('Comments', Comments);
  Run('CreationOnTwoLines', CreationOnTwoLines);
  Run('OneLine', OneLine);
end.
