{ The destructor changes what Exit returns. }
program Example;

uses SysUtils, Classes, Contnrs, Rig;

var Live: Integer;
type TP = class(TRes) destructor Destroy;
  override;
  end;
destructor TP.Destroy;
  begin Inc(Live);
  inherited;
  end;
function F(var N: Integer): Integer;
  var A: TP;
begin A := TP.Create('a');
  A.Work;
  if Flag(0) then begin A.Free;
  Exit(N);
  end;
  A.Work;
  A.Free;
  Result := 0;
  end;
procedure Subject;
  begin Live := 0;
  Step(IntToStr(F(Live)));
  end;

begin
  Run('Subject', Subject);
end.
