{ The inner call leaves the global dangling. }
program Example;

uses SysUtils, Classes, Contnrs, Rig;

var G: TRes;
procedure Go(N: Integer);
begin G := TRes.Create('a');
  G.Work;
  if N > 0 then begin G.Free;
  Go(N - 1);
  G := TRes.Create('b');
  end;
  G.Free;
  end;
procedure Subject;
  begin Go(1);
  end;

begin
  Run('Subject', Subject);
end.
