{ In one build the type has its own Free. }
program Example;

uses SysUtils, Classes, Contnrs, Rig;

type TP = class(TRes) procedure Free;
  end;
procedure TP.Free;
  begin Step('s');
  end;
procedure Subject;
  var A: {$IFDEF EXTRA} TP {$ELSE} TRes {$ENDIF};
  begin A := nil;
  if Assigned(A) then A.Free;
  end;

begin
  Run('Subject', Subject);
end.
