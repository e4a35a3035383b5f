{ The property reads one field and writes another. }
program Example;

uses SysUtils, Classes, Contnrs, Rig;

type TH = class F, G: TRes;
  property R: TRes read F write G;
  end;
procedure Subject;
  var H: TH;
  begin H := TH.Create;
  try
    H.G := TRes(MainOwner);
    if Assigned(H.R) then begin H.R.Free;
    H.R := nil;
    end;
    Write(H.G = nil);
  finally
    H.Free;
  end;
  end;

begin
  Run('Subject', Subject);
end.
