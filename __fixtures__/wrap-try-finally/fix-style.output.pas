{ New lines copy the indentation and keyword case around them, and comments keep their places. }
program Example;

uses
  SysUtils, Rig;

procedure Tabs;
var
	Report: TRes;
begin
	Report := TRes.Create('report');
	try
		if Flag(0) then
			Report.Work;
	finally
		Report.Free;
	end;
end;

PROCEDURE UpperCase;
VAR
  Report: TRes;
BEGIN
  Report := TRes.Create('report');
  TRY
    Report.Work;
  FINALLY
    Report.Free;
  END;
END;

Procedure Capitalised;
Var
  Report: TRes;
Begin
  Report := TRes.Create('report');
  Try
    Report.Work;
  Finally
    Report.Free;
  End;
End;

procedure Comments;
var
  Report: TRes;
begin
  // Before the creation.
  Report := TRes.Create('report'); // On the creation.
  try
    { A comment
      of two lines. }
    Report.Work; // On the work.
  finally
    // Before the Free.
    Report.Free; // On the Free.
  end;
  // After the Free.
end;

procedure CreationOnTwoLines;
var
  Report: TRes;
begin
  Report := TRes.Create('annual ' +
                        'report');
  try
    Step('first ' +
         'page');
  finally
    Report.Free();
  end;
end;

procedure OneLine;
var
  Report: TRes;
begin
  Report := TRes.Create('report'); try Report.Work; finally Report.Free; end;
end;

begin
  Run('Tabs', Tabs);
  Run('UpperCase', UpperCase);
  Run('Capitalised', Capitalised);
  Run('Comments', Comments);
  Run('CreationOnTwoLines', CreationOnTwoLines);
  Run('OneLine', OneLine);
end.
