{ One routine in capitals sets no habit, and neither does a hanging line. }
program Example;

uses
  SysUtils, Rig;

procedure Shouts;
begin
  TRY
    Step('first');
  FINALLY
    Step('last');
  END;
end;

procedure BeginLevelWithItsStatements;
begin
  with TRes.Create('page') do
    try
      Work;
    finally
      Free;
    end;
end;

procedure HangingCaseArm;
var
  Page: TRes;
begin
  case Flag(0) of
    True: begin Page := TRes.Create('first');
            try
              Page.Work;
            finally
              Page.Free;
            end;
          end;
  else
    Page := TRes.Create('second');
    try
      Page.Work;
    finally
      Page.Free;
    end;
  end;
end;

begin
  Run('Shouts', Shouts);
  Run('BeginLevelWithItsStatements', BeginLevelWithItsStatements);
  Run('HangingCaseArm', HangingCaseArm);
end.
