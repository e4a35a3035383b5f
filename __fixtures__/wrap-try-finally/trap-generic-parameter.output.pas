{ T may be a record with a Create and a Free, which cannot be set to nil. }
unit Example;
{$mode delphi}

interface

type
  TProbe<T> = class
    procedure Run;
  end;

implementation

procedure TProbe<T>.Run;
var
  First, Second: T;
begin
  First := T.Create;
  try
    Second := T.Create;
    try
      Second.Load;
    finally
      Second.Free;
    end;
  finally
    First.Free;
  end;
end;

end.
