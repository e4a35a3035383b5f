{ The caller's handler reaches it through the exception. }
program Example;

uses SysUtils, Classes, Contnrs, Rig;

type TP = class(TRes) procedure Parse;
  end;
EBad = class(Exception) P: TP;
  constructor Create(AP: TP);
  end;
constructor EBad.Create(AP: TP);
  begin inherited Create('x');
  P := AP;
  end;
procedure TP.Parse;
  begin if Flag(0) then raise EBad.Create(Self);
  end;
procedure Inner;
  var A: TP;
begin A := TP.Create('a');
  A.Parse;
  A.Free;
  end;
procedure Subject;
  begin try Inner;
  except on E: EBad do E.P.Work;
  end;
  end;

begin
  Run('Subject', Subject);
end.
